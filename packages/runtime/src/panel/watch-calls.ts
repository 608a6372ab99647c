import { ATTRIBUTES_AT } from "../client/promised.js";
import type { CallOptions } from "../core/options.js";
import type { User } from "../core/user-types.js";

type Method = (...args: unknown[]) => unknown;
/** The methods of a client or a user object, by name. */
export type Methods = Record<string, Method>;

/** Whom a call is about: the arguments of `forUser`. */
export type Subject = [userId: unknown, attributes: unknown, options: CallOptions | undefined];

export interface CallWatcher {
  /** The app has made a user object, or asked one question with an id. */
  onSubject(subject: Subject, isUserObject: boolean): void;
  /** The app has made a call that may cause events. `repeat` makes the same call on another client. */
  onAction(subject: Subject, repeat: (client: Methods) => unknown): void;
}

const USER_ACTIONS: (keyof User)[] = [
  "inCohort",
  "matches",
  "activate",
  "isFeatureEnabled",
  "trackGoal",
  "track",
];

function observe(methods: Methods, name: string, observer: (args: unknown[], result: unknown) => void): void {
  const original = methods[name]!;
  methods[name] = (...args) => {
    const result = original(...args);
    observer(args, result);
    return result;
  };
}

/** Tells the watcher of the app's calls on this client and its user objects. Their answers stay as they are. */
export function watchCalls(client: Methods, { onSubject, onAction }: CallWatcher): void {
  function watchUser(subject: Subject, user: Methods): void {
    onSubject(subject, true);
    for (const name of USER_ACTIONS) {
      observe(user, name, (args) =>
        onAction(subject, (other) => (other.forUser!(...subject) as Methods)[name]!(...args)),
      );
    }
  }
  observe(client, "forUser", (args, user) => watchUser(args as Subject, user as Methods));
  observe(client, "loadUser", (args, loading) => {
    void (loading as Promise<Methods>).then((user) => watchUser(args as Subject, user));
  });
  observe(client, "track", (args) => {
    onAction([args[0], undefined, undefined], (other) => other.track!(...args));
  });
  for (const [name, at] of Object.entries(ATTRIBUTES_AT)) {
    observe(client, name, (args) => {
      const subject = [args[1], args[2 + at], args[3 + at]] as Subject;
      onSubject(subject, false);
      onAction(subject, (other) => other[name]!(...args));
    });
  }
}

import type { User } from "../core/user-types.js";
import type { ExptEvent } from "../model/events.js";
import type { Assignments, Settings } from "../model/schema.js";
import { ignore } from "../support/values.js";
import { createTestClient } from "../testing/create-test-client.js";
import type { Methods } from "./watch-calls.js";

type Finder = (user: User, preview: Assignments, repeat: (client: Methods) => unknown) => ExptEvent[];

/**
 * During a preview the client makes no events, though that is when a developer wants to see them. So each call is
 * repeated on a test client with the same cohorts. Each exposure is given once.
 */
export function unsentEventFinder(settings: Settings): Finder {
  const exposed = new Set<string>();

  function isNew({ type, userId, experiment, cohort }: ExptEvent): boolean {
    const key = JSON.stringify([userId, experiment, cohort]);
    return type !== "exposure" || (!exposed.has(key) && !!exposed.add(key));
  }

  return (user, preview, repeat) => {
    const tracked = Object.entries(user.snapshot()).filter(
      ([name, decision]) =>
        Object.hasOwn(preview, name) || !["winner", "override"].includes(decision!.reason),
    );
    const cohorts = Object.fromEntries(tracked.map(([name, decision]) => [name, decision!.cohort]));
    // The real client has logged any fault of the call.
    const client = createTestClient({ settings, cohorts, logger: { log: ignore } });
    repeat(client as unknown as Methods);
    return client.events.filter(isNew);
  };
}

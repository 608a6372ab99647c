import type { User } from "../core/user-types.js";
import type { Core } from "../core/visit.js";
import type { Settings } from "../model/schema.js";
import { previewsOf } from "../preview/enable-previews.js";
import { hasPage } from "../preview/page.js";
import { coreOf } from "../preview/resolve.js";
import { ignore } from "../support/values.js";
import { describeUser } from "./state.js";
import { unsentEventFinder } from "./unsent-events.js";
import { openPanel } from "./view.js";
import { type Methods, type Subject, watchCalls } from "./watch-calls.js";

const EVENTS_NOTE = "An exposure that was delivered on an earlier page is not sent again.";

function fateOf({ lacksConsent, sender }: Core): string {
  if (lacksConsent) return lacksConsent === "pending" ? "held until consent" : "not sent: no consent";
  return sender ? "queued for the server" : "not sent: the client has no url";
}

function start(client: Methods, settings: Settings, core: Core): void {
  const currentPreview = previewsOf(core);
  const view = openPanel(EVENTS_NOTE);
  const { loadUser } = client;
  const findUnsent = unsentEventFinder(settings);
  let latest: { subject: Subject; isUserObject: boolean } | undefined;
  let isUpdateDue = false;
  /** Keeps unsent events in the order of their calls, though users take different times to load. */
  let listed = Promise.resolve();

  /** The panel has user objects of its own, which store and send nothing. */
  const load = ([id, attributes, options]: Subject): Promise<User> =>
    loadUser!(id, attributes, { ...options, consent: false }) as Promise<User>;

  async function update(): Promise<void> {
    if (isUpdateDue) return;
    isUpdateDue = true;
    // One update serves all the calls of a render.
    await Promise.resolve();
    isUpdateDue = false;
    const subject = latest?.subject;
    const rows = subject ? describeUser(await load(subject), settings) : [];
    if (subject !== latest?.subject) return;
    const user = subject ? `User ${String(subject[0])}` : "The app has not asked about a user yet.";
    view.show({ user, rows, preview: currentPreview() });
  }

  watchCalls(client, {
    onSubject(subject, isUserObject) {
      // A single call may bring only the attributes that its own experiment needs.
      if (isUserObject || !latest?.isUserObject) latest = { subject, isUserObject };
      void update();
    },
    onAction(subject, repeat) {
      const preview = currentPreview();
      if (!preview) return;
      const loading = load(subject);
      listed = listed.then(async () => {
        for (const event of findUnsent(await loading, preview, repeat))
          view.addEvent(event, "not sent: a preview is on");
      });
    },
  });
  // A client without a listener or a sender makes no events.
  Object.assign(core, { onEvent: core.onEvent ?? ignore });
  const { giveOut } = core;
  core.giveOut = (event, onSettled) => {
    if (!currentPreview()) view.addEvent(event, fateOf(core));
    giveOut(event, onSettled);
  };
  client.subscribe!(update);
  void update();
}

const withPanel = new WeakSet<Core>();

/**
 * Shows a panel for development. It lists the user's cohorts with their reasons, switches them, copies a preview link
 * and shows events. It also enables previews. Call it before the client's first use; outside a browser it does nothing.
 *
 * @example
 * if (import.meta.env.DEV) showPanel(client);
 */
export function showPanel(client: { readonly settings: object }): void {
  const core = coreOf(client, "showPanel");
  if (!hasPage() || withPanel.has(core)) return;
  withPanel.add(core);
  start(client as unknown as Methods, client.settings as Settings, core);
}

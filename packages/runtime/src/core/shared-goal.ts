import { readUserId } from "../decide/bucket.js";
import type { SharedGoalEvent } from "../model/events.js";
import { randomId } from "../support/values.js";
import { quote } from "./calls.js";
import { eventIdOf, goalDetails } from "./goal-details.js";
import type { TrackOptions } from "./options.js";
import { isOptedOut, type Visit } from "./visit.js";

function sendShared(visit: Visit, goal: string, options: TrackOptions): void {
  const { core, id: userId } = visit;
  if (!userId) return core.log("invalid-user", `An id must be text or an integer. "${goal}" was not sent`);
  const event: SharedGoalEvent = { ...goalDetails(randomId(), goal, options, core.log), userId };
  const eventId = eventIdOf(options);
  if (eventId) event.eventId = eventId;

  const accounts: Record<string, unknown> = { ...options.bucketBy };
  // Not only the experiments that list the goal, since one may list it later.
  for (const { bucketBy } of Object.values(visit.catalog.live.experiments))
    if (bucketBy) accounts[bucketBy] ??= visit.attributes[bucketBy];
  for (const [name, value] of Object.entries(accounts)) {
    const id = readUserId(value);
    if (id) (event.bucketBy ??= {})[name] = id;
    else if (value != null) core.log("invalid-user", `An id must be text or an integer. Not using "${name}"`);
  }
  core.giveOut(event);
}

/** Sends one event without an experiment, whatever the cohorts of the user. */
export function trackShared(visit: Visit, goal: string, options: TrackOptions | undefined): void {
  try {
    if (!visit.catalog.built.goals?.includes(goal))
      visit.core.log("unknown-goal", `No shared goal ${quote(goal)}`);
    else if (!isOptedOut(visit)) sendShared(visit, goal, options ?? {});
  } catch (error) {
    visit.core.log("call-failed", `${quote(goal)} was not sent`, error);
  }
}

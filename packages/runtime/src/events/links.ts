import { type Core, isOptedOut } from "../core/visit.js";
import { readUserId } from "../decide/bucket.js";
import { REMEMBERED_LINKS } from "../support/limits.js";

/** Sends each sign-in once, and again at the user's next call if it was dropped. The server ignores repeats. */
export function createLinker(core: Core): NonNullable<Core["link"]> {
  /** The links that are delivered or on their way. */
  const sent = new Set<string>();
  return (visit, given) => {
    const userId = visit.id;
    const previousId = readUserId(given);
    if (given && !previousId) core.log("invalid-value", "Not using previousId");
    if (!userId || !previousId || previousId === userId || isOptedOut(visit)) return;

    const key = JSON.stringify([userId, previousId]);
    if (sent.has(key)) return;
    if (sent.size >= REMEMBERED_LINKS) sent.clear();
    sent.add(key);
    visit.hasSent = true;
    core.giveOut(
      { type: "link", userId, previousId, time: Date.now() },
      (isAccepted) => isAccepted || sent.delete(key),
    );
  };
}

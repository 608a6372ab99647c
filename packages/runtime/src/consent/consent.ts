import type { Part } from "../core/assemble.js";
import type { CorePart } from "../core/create-core.js";
import type { Core } from "../core/visit.js";
import { checkOptions } from "../support/check-options.js";
import { DEFAULT_MAX_QUEUE } from "../support/limits.js";

export interface AwaitConsentOptions {
  /** Events that may be held, and records too. Further ones are dropped, and that is logged. Default 10,000. */
  maxQueue?: number | undefined;
}

export const consenting =
  (isPending: boolean, { maxQueue = DEFAULT_MAX_QUEUE }: AwaitConsentOptions = {}): Part =>
  (core) => {
    const { giveOut } = core;
    const held: Parameters<Core["giveOut"]>[] = [];

    core.lacksConsent = isPending && "pending";
    core.maxHeld = maxQueue;
    core.giveOut = (event, onSettled) => {
      if (!core.lacksConsent) return giveOut(event, onSettled);
      if (core.lacksConsent === "pending") {
        if (held.length < maxQueue) return held.push([event, onSettled]);
        core.log("events-dropped", "No consent", "queue full");
      }
      onSettled?.(false);
    };
    return {
      setConsent(isGiven: unknown) {
        // Only `true` is a yes: a cookie's "false" is text, and so is truthy.
        core.lacksConsent = isGiven !== true && "refused";
        core.memory?.heedConsent();
        if (core.lacksConsent) core.sender?.drop("No consent");
        for (const waiting of held.splice(0)) core.giveOut(...waiting);
      },
    };
  };

/**
 * The part that holds every write and event until `setConsent` is called.
 *
 * @example
 * const client = createCore({ settings, onEvent, consent: awaitConsent() });
 * banner.onAnswer = client.setConsent;
 */
export function awaitConsent(options: AwaitConsentOptions = {}): CorePart<"consent"> {
  checkOptions(options, { maxQueue: 1 });
  return consenting(true, options);
}

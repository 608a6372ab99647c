import type { Part } from "../core/assemble.js";
import type { CorePart } from "../core/create-core.js";
import { hostOf } from "../host/host.js";
import { routeOf } from "../remote/addresses.js";
import { NETWORK_RULES, type NetworkOptions, openEndpoint } from "../remote/http.js";
import { checkOptions, type Rules } from "../support/check-options.js";
import { DEFAULT_MAX_QUEUE, MAX_BATCH_BYTES, MAX_BATCH_EVENTS, PAGE_BATCH_BYTES } from "../support/limits.js";
import { createBacklog } from "./backlog.js";
import { createDelivery } from "./delivery.js";
import { createLinker } from "./links.js";
import { createOutbox, isPage } from "./outbox.js";
import { reportingUnsentGoals } from "./unsent-goals.js";

export interface BatchOptions {
  /** Events in one request. Default 100; at most 1,000. */
  size?: number | undefined;
  /** The longest that an event waits for others, in milliseconds. Default 1,000. With `waitUntil` none waits. */
  interval?: number | undefined;
  /** Events that may wait. Further ones are dropped and counted. Default 10,000. */
  maxQueue?: number | undefined;
}

export interface SendEventsOptions extends NetworkOptions {
  batch?: BatchOptions | undefined;
}

export const BATCH_RULES: Rules<BatchOptions> = { size: 1, interval: 0, maxQueue: 1 };

export const sending =
  (options: SendEventsOptions): Part =>
  (core, common) => {
    const host = hostOf(core, common);
    const { size = 100, interval = 1000, maxQueue = DEFAULT_MAX_QUEUE } = options.batch ?? {};
    const endpoint = openEndpoint(routeOf(options, "events"), options, host);
    const bytes = isPage() ? PAGE_BATCH_BYTES : MAX_BATCH_BYTES;
    const backlog = createBacklog({ size: Math.min(size, MAX_BATCH_EVENTS), bytes, maxQueue }, host.log);
    const outbox = createOutbox(backlog, endpoint, host, () => scheduler.onProgress());
    const scheduler = host.schedule(createDelivery(outbox, backlog.batches, interval, host.log));

    core.sender = {
      send(event, onSettled) {
        backlog.add(event, onSettled);
        scheduler.onEvent();
      },
      settle: outbox.drain,
      drop: backlog.drop,
    };
    if (common.settings.goals) core.link = createLinker(core);
    core.wake = scheduler.onUse;
    return host.register({
      settle: outbox.drain,
      close() {
        backlog.close();
        endpoint.close();
        scheduler.onProgress();
      },
    });
  };

/**
 * The part that delivers exposures and goals to a server, in batches and at least once.
 *
 * @example
 * createCore({ settings, sender: sendEvents({ url, sdkKey }) });
 */
export function sendEvents(options: SendEventsOptions): CorePart<"sender"> {
  checkOptions(options, { ...NETWORK_RULES, batch: BATCH_RULES });
  const part: Part = (core, common) => ({
    ...reportingUnsentGoals(core, common),
    ...sending(options)(core, common),
  });
  return part;
}

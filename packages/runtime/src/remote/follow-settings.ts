import type { Part } from "../core/assemble.js";
import type { CorePart } from "../core/create-core.js";
import type { Catalog } from "../decide/types.js";
import { hostOf } from "../host/host.js";
import { checkOptions } from "../support/check-options.js";
import { guarded } from "../support/log.js";
import { isAddress, routeOf } from "./addresses.js";
import { NETWORK_RULES, type NetworkOptions, openEndpoint } from "./http.js";
import { createPoller } from "./poller.js";
import { settingsSource } from "./settings-source.js";

export interface FollowSettingsOptions extends NetworkOptions {
  /** A static file to take the settings from instead of `url`. */
  settingsUrl?: string | undefined;
  /** Milliseconds between looks for new settings. Default 60,000; 0 is off. */
  pollInterval?: number | undefined;
}

export const following =
  (options: FollowSettingsOptions): Part =>
  (core, common) => {
    const {
      settingsUrl: address = routeOf(options, "settings"),
      sdkKey = "",
      pollInterval = 60_000,
    } = options;
    const host = hostOf(core, common);
    const cache = core.memory?.store;
    const subscribers = new Set<() => unknown>();

    function adopt(catalog: Catalog): void {
      const isNew = catalog.live !== core.catalog.live;
      core.catalog = catalog;
      if (isNew) for (const subscriber of [...subscribers]) guarded(host.log, "a subscriber", subscriber);
    }

    const source = settingsSource(core.catalog, {
      host,
      core,
      endpoint: openEndpoint(address, options, host),
      cache,
      sdkKey,
      address,
      adopt,
    });
    const poller = createPoller(source, cache?.alwaysUseCachedSettings ? 0 : pollInterval, host);
    const { wake: wakeSender } = core;
    core.wake = () => {
      // The poller comes first, since the sender goes by the clock reading that it takes.
      poller.onUse();
      wakeSender?.();
    };
    return {
      ...host.register(poller),
      ready: poller.ready,
      refresh: poller.refresh,
      subscribe(listener: () => unknown) {
        // Wrapped, so that subscribing one function twice gives two subscriptions.
        const subscriber = (): unknown => listener();
        subscribers.add(subscriber);
        return () => void subscribers.delete(subscriber);
      },
    };
  };

/**
 * The part that fetches the settings, so that a pause or a ramp needs no deploy. With `remember` they are cached too.
 *
 * @example
 * createCore({ settings, follower: followSettings({ url, sdkKey }) });
 */
export function followSettings(options: FollowSettingsOptions): CorePart<"follower"> {
  checkOptions(options, { ...NETWORK_RULES, settingsUrl: isAddress, pollInterval: 0 });
  return following(options);
}

import type { CommonOptions, ReturnPromiseFor } from "../core/options.js";
import type { SendEventsOptions } from "../events/send-events.js";
import type { Schema } from "../model/schema.js";
import type { StoreAnswer } from "../model/storage.js";
import type { FollowSettingsOptions } from "../remote/follow-settings.js";
import type { RememberOptions } from "../storage/remember.js";

export interface ClientOptions<
  S extends Schema = Schema,
  Answer extends StoreAnswer = StoreAnswer,
  Promised extends ReturnPromiseFor = ReturnPromiseFor,
>
  extends
    CommonOptions<S>,
    RememberOptions<Answer>,
    Pick<SendEventsOptions, "batch">,
    Omit<FollowSettingsOptions, "settingsUrl"> {
  /** A static file to take the settings from instead of `url`; `false` keeps the built-in ones. */
  settingsUrl?: string | false | undefined;
  /** With `false`, every write and event is held until `setConsent` is called. Default true. */
  consent?: boolean | undefined;
  /** Makes one-call methods await the store and the delivery of their event. */
  returnPromiseFor?: Promised | undefined;
}

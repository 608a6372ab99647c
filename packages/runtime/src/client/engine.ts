import type { PrepareImported } from "../decide/catalog.js";
import type { Log } from "../support/log.js";
import type { OneCallMethods } from "./one-call.js";
import type { ClientOptions } from "./options.js";

/** The code for imported experiments. It travels in `settings.engine`, so that other apps do not bundle it. */
export interface Engine {
  prepare: PrepareImported;
  /** Changes a client's one-call methods in place. */
  adapt(methods: OneCallMethods, options: ClientOptions, log: Log): void;
}

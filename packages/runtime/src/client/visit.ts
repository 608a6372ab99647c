import type { Visitor } from "../decide/decision.js";
import type { EventQueue } from "../events/queue.js";
import type { ExptEvent } from "../model/events.js";
import type { UserRecords } from "../storage/records.js";
import type { Log } from "../support/log.js";
import type { CallOptions } from "./options.js";

/** The parts of a client that act on its decisions. */
export interface Services {
  readonly log: Log;
  readonly timeout: number;
  readonly onEvent: ((event: ExptEvent) => unknown) | undefined;
  readonly queue: EventQueue | undefined;
  /** With a store: the exposures that wait in the queue, so that none is queued twice. */
  readonly queuedExposures: Set<unknown> | undefined;
  /** Makes `flush` wait for this work, which must not reject. */
  readonly onWork: (work: Promise<unknown>) => void;
}

/** One user, for the length of one call or user object. */
export interface Visit extends Visitor {
  readonly services: Services;
  attributes: Visitor["attributes"];
  options: CallOptions & Visitor["options"];
  records: UserRecords | undefined;
  /** The experiments that this visit has activated. */
  activated?: Set<string>;
  /** For a call that returns a promise: the writes and deliveries that it waits for. */
  awaited?: Promise<unknown>[];
}

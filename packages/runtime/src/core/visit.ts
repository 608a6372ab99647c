import type { Attributes } from "../decide/attributes.js";
import { readUserId } from "../decide/bucket.js";
import type { Catalog, Experiment, Policy, Visitor } from "../decide/types.js";
import type { ExptEvent, SentEvent } from "../model/events.js";
import { refusesConsent } from "../support/consent.js";
import type { Log } from "../support/log.js";
import type { CallOptions } from "./options.js";
import type { Memory, OnSettled, Sender, UserMemory } from "./parts.js";

/** What one client is made of. Its parts put themselves here when they start. */
export interface Core extends Policy {
  /** The settings for the next visit. The part that follows the settings replaces it. */
  catalog: Catalog;
  readonly log: Log;
  readonly onEvent: ((event: ExptEvent) => unknown) | undefined;
  /** Hands an event to the sender and to `onEvent`, which gets no links. */
  giveOut(event: SentEvent, onSettled?: OnSettled): void;
  /** Set while nothing may be written or given out: what is "pending" is held, and what is "refused" is dropped. */
  lacksConsent?: "pending" | "refused" | false;
  /** How many events, and how many records, may be held while consent is pending. */
  maxHeld?: number;
  memory?: Memory;
  sender?: Sender;
  /** Tells the server of a sign-in. The sender sets it, where the settings have shared goals. */
  link?(visit: Visit, previousId: unknown): void;
  /** Hears of a goal that the audience has turned away, or that lacks the attribute `missing`. */
  reportUnsentGoal?(visit: Visit, experiment: Experiment, goal: string, missing?: string): void;
  /** May replace the options of a visit that is not plain, before anything goes by them. Previews set it. */
  onVisit?(visit: Visit): void;
  /** Called at each use, to do what is overdue: a part's timer may have died with its request. */
  wake?: (() => void) | undefined;
}

/** One user, for the length of one call or user object. */
export interface Visit extends Visitor {
  readonly core: Core;
  attributes: Attributes;
  options: CallOptions & Visitor["options"];
  records: UserMemory | undefined;
  /** The experiments that this visit has activated. */
  activated?: Set<string>;
  /** It stands for the account of another visit. */
  isAccount?: true;
  /** It has made an event. */
  hasSent?: true;
}

const NOTHING = {};

/**
 * `mode` is for a visit that outlasts the call; a "loaded" one reads its records ahead. Its attributes are
 * copied, since callers reuse such objects.
 */
export function openVisit(
  core: Core,
  userId: unknown,
  attributes: unknown,
  options: unknown,
  mode?: "kept" | "loaded",
): Visit {
  core.wake?.();
  const visit: Visit = {
    core,
    catalog: core.catalog,
    id: readUserId(userId),
    isPlain: options === undefined && !core.memory?.store && !core.overrides,
    attributes: (attributes ?? NOTHING) as Attributes,
    options: NOTHING,
    records: undefined,
  };
  try {
    if (mode) visit.attributes = { ...visit.attributes };
    if (!visit.isPlain) {
      visit.options = { ...(options as Visit["options"]) };
      core.onVisit?.(visit);
      visit.records = core.memory?.open(visit, mode);
      core.link?.(visit, visit.options.previousId);
    }
    if (isMisplaced(visit))
      core.log("invalid-value", "Not using customVariables, userStorageData or previousId");
  } catch (error) {
    core.log("call-failed", "Not using the options", error);
  }
  return visit;
}

/** VWO's SDK takes its options where expt takes attributes, records need the part that reads them, and sign-ins a store or a link. */
const isMisplaced = ({ attributes, options, core }: Visit): unknown =>
  attributes.customVariables ||
  attributes.userStorageData ||
  attributes.variationTargetingVariables ||
  (options as Attributes).customVariables ||
  (options.userStorageData && !core.memory) ||
  (options.previousId && !core.memory?.store && !core.link);

/** Whether the call says that nothing may be stored or sent for this user. */
export const isOptedOut = ({ options }: Visit): boolean =>
  options.consent !== undefined && refusesConsent(options.consent);

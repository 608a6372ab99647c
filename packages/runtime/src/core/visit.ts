import type { Attributes } from "../decide/attributes.js";
import { readUserId } from "../decide/bucket.js";
import type { Catalog, Policy, Visitor } from "../decide/types.js";
import type { ExptEvent } from "../model/events.js";
import type { Log } from "../support/log.js";
import type { CallOptions } from "./options.js";
import type { Memory, Sender, UserMemory } from "./parts.js";

/** What one client is made of. Its parts put themselves here when they start. */
export interface Core extends Policy {
  /** The settings for the next visit. The part that follows the settings replaces it. */
  catalog: Catalog;
  readonly log: Log;
  readonly onEvent: ((event: ExptEvent) => unknown) | undefined;
  memory?: Memory;
  sender?: Sender;
  /** Called at each use, to do what is overdue: a part's timer may have died with its request. */
  readonly wakers: (() => unknown)[];
}

/** One user, for the length of one call or user object. */
export interface Visit extends Visitor {
  readonly core: Core;
  attributes: Attributes;
  options: CallOptions & Visitor["options"];
  records: UserMemory | undefined;
  /** The experiments that this visit has activated. */
  activated?: Set<string>;
  /** It has made an event. */
  hasSent?: true;
}

const NOTHING = {};

/** `isKept` is for a visit that outlasts the call. Its attributes are copied, since callers reuse such objects. */
export function openVisit(
  core: Core,
  userId: unknown,
  attributes: unknown,
  options: unknown,
  isKept?: boolean,
): Visit {
  for (let index = 0; index < core.wakers.length; index++) core.wakers[index]!();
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
    if (isKept) visit.attributes = { ...visit.attributes };
    if (!visit.isPlain) {
      visit.options = { ...(options as Visit["options"]) };
      visit.records = core.memory?.open(visit);
    }
    if (isMisplaced(visit)) core.log("invalid-value", "Not using customVariables or userStorageData");
  } catch (error) {
    core.log("call-failed", "Not using the options", error);
  }
  return visit;
}

/** VWO's SDK takes its options where expt takes attributes, and a core reads records only with the part for it. */
const isMisplaced = ({ attributes, options, core }: Visit): unknown =>
  attributes.customVariables ??
  attributes.userStorageData ??
  attributes.variationTargetingVariables ??
  (options as Attributes).customVariables ??
  (options.userStorageData && !core.memory);

import type { Reason } from "../model/decision.js";
import type { AssignmentRecord } from "../model/storage.js";
import { own } from "../support/values.js";
import { bucketOf, inRanges, saltOf } from "./bucket.js";
import { rivalsOf } from "./catalog.js";
import { type Decision, none, type Purpose, type Visitor } from "./decision.js";
import type { Experiment } from "./experiment.js";

export function decide(experiment: Experiment | undefined, visitor: Visitor, purpose: Purpose): Decision {
  if (experiment === undefined) return none("unknown-experiment");
  const { id } = visitor;
  if (id === undefined) return none("invalid-user");
  if (!experiment.isPlain || !visitor.isPlain) return byRules(experiment, visitor, id, purpose);

  // Of the rules below, only these two can apply. Small enough to be inlined, they allocate nothing.
  const { audience } = experiment;
  return audience && !audience(visitor.attributes) ? none("audience") : byBucket(experiment, id);
}

/** The first rule that applies wins, in the order of the table in docs/deciding.md. */
function byRules(experiment: Experiment, visitor: Visitor, id: string, purpose: Purpose): Decision {
  const { name, status, live, whitelist, audience, group } = experiment;
  const { options, policy, records } = visitor;

  let override = options.overrides?.[name];
  if (override === undefined) override = policy.overrides?.[name];
  if (override !== undefined) return named(experiment, override, "override");

  if (status === "paused") return none("not-running");

  const repeated = options.snapshot?.[name];
  if (repeated?.reason) return named(experiment, repeated.cohort, repeated.reason);

  const forced = whitelist && status !== "finished" && whitelist(visitor, id);
  if (forced) return named(experiment, forced, "whitelist");

  if (status === "draft") return none("not-running");

  const record = records && usableRecord(visitor, name);
  const staysIn = record && (live.recheckAudience === false || (purpose === "goal" && record.activated));
  if (audience && !staysIn && !audience(visitor.attributes)) return none("audience");

  if (status === "finished") return named(experiment, live.winner!, "winner");

  if (policy.requireActivation && purpose !== "activate" && purpose !== "preview" && !record?.activated) {
    return none("not-activated");
  }

  if (record) return named(experiment, record.cohort, "stored");

  if (group && (!inRanges(group.buckets, bucketOf(group.saltHash, id)) || isInRival(visitor, name)))
    return none("group");

  return experiment.imported?.draw(visitor, id) ?? byBucket(experiment, id);
}

/** Results never leave the generated types: a cohort that the build does not know becomes none. */
export function named(experiment: Experiment, name: string | null, reason: Reason): Decision {
  const cohort = name === null ? null : experiment.cohorts.get(name);
  return cohort === undefined ? none("unknown-cohort") : ({ cohort, reason } as Decision);
}

/**
 * The visitor's record for a running experiment, if it still counts. A rollout without buckets honours
 * none, so that it can be rolled back, unless it follows VWO's rules.
 */
function usableRecord({ catalog, records }: Visitor, name: string): AssignmentRecord | undefined {
  const live = own(catalog.live.experiments, name);
  if (!live || live.status) return undefined;
  const record = records?.get(name);
  const salt = saltOf(name, live);
  const cohort = live.cohorts.find((listed) => listed.name === record?.cohort);
  return cohort &&
    (record!.salt ?? salt) === salt &&
    (live.type !== "rollout" || cohort.buckets[0] || live.vwo)
    ? record
    : undefined;
}

const isInRival = (visitor: Visitor, name: string): boolean =>
  !!visitor.records && rivalsOf(visitor.catalog, name).some((rival) => usableRecord(visitor, rival));

function byBucket({ saltHash, edges, stretches }: Experiment, id: string): Decision {
  const bucket = bucketOf(saltHash, id);
  // Counts the edges up to the bucket by their sign bit. A branch on a hash would be mispredicted half the time.
  let passed = 0;
  for (let index = 0; index < edges.length; index++) passed += (edges[index]! - bucket - 1) >>> 31;
  return stretches[passed]!;
}

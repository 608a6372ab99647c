import type { Reason } from "../model/decision.js";
import { bucketOf, inRanges } from "./bucket.js";
import { type Decision, type Experiment, none, type Purpose, type Visitor } from "./types.js";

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
  const { options, core: policy, catalog, records } = visitor;

  let override = options.overrides?.[name];
  if (override === undefined) override = policy.overrides?.[name];
  if (override !== undefined) return named(experiment, override, "override");

  const repeated = options.snapshot?.[name];
  // Built-in settings are older than any that a server has fetched.
  const outranksPause = repeated?.reason && (catalog.isOlderThan?.(repeated.time) ?? repeated.time);
  if (status === "paused" && !outranksPause) return none("not-running");
  if (repeated?.reason) return named(experiment, repeated.cohort, repeated.reason);

  const forced = whitelist && status !== "finished" && whitelist(visitor, id);
  if (forced) return named(experiment, forced, "whitelist");

  if (status === "draft") return none("not-running");

  const record = records?.usable(name);
  const staysIn = record && (live.recheckAudience === false || (purpose === "goal" && record.activated));
  if (audience && !staysIn && !audience(visitor.attributes)) return none("audience");

  if (status === "finished") return named(experiment, live.winner!, "winner");

  const needsActivation = purpose === "read" || purpose === "explain" || purpose === "goal";
  if (policy.requireActivation && needsActivation && !record?.activated) return none("not-activated");

  if (record) return named(experiment, record.cohort, "stored");

  if (group && (!inRanges(group.buckets, bucketOf(group.saltHash, id)) || records?.isInRival(name)))
    return none("group");

  return experiment.draw?.(visitor, id) ?? byBucket(experiment, id);
}

/** Results never leave the generated types: a cohort that the build does not know becomes none. */
export function named(experiment: Experiment, name: string | null, reason: Reason): Decision {
  const cohort = name === null ? null : experiment.cohorts.get(name);
  return cohort === undefined ? none("unknown-cohort") : ({ cohort, reason } as Decision);
}

function byBucket({ saltHash, edges, stretches }: Experiment, id: string): Decision {
  const bucket = bucketOf(saltHash, id);
  // Counts the edges up to the bucket by their sign bit. A branch on a hash would be mispredicted half the time.
  let passed = 0;
  for (let index = 0; index < edges.length; index++) passed += (edges[index]! - bucket - 1) >>> 31;
  return stretches[passed]!;
}

import type { Attributes } from "../decide/attributes.js";
import { conditionCompiler, type Predicate } from "../decide/condition.js";
import { digester } from "../decide/digest.js";
import type { CompiledSettings } from "../model/compiled.js";
import { isString, own } from "../support/values.js";
import { bucketAt, pick, ratioOf, stretchAt } from "./hash.js";
import { compileSegment, USER_ATTRIBUTE } from "./segment.js";
import { uuidMaker } from "./uuid.js";

/** An imported experiment's own rules, apart from its group. */
export interface Campaign {
  name: string;
  cohorts: readonly string[];
  audience: Predicate;
  inTraffic(userId: string): boolean;
  /** Where the hash that picks the cohort puts the user, from 0 up to 1. */
  ratio(userId: string): number;
  cohortOf(userId: string): string | undefined;
  /** What whitelists see when this campaign is asked for. */
  targeting(userId: string, variables: Attributes | undefined): Attributes;
  /** Missing without a whitelist. */
  forcedCohort: ((userId: string, targeting: Attributes) => string | undefined) | undefined;
}

const BUCKETINGS = ["legacy", "legacy-seeded", "nb", "nb-v2"];

/** Throws if the experiment is malformed, which is how fetched ones are checked. */
export function prepareCampaign(name: string, settings: CompiledSettings): Campaign {
  const experiment = own(settings.experiments, name)!;
  const { id, bucketing, traffic, weights, audience, whitelist, uuids } = experiment.vwo!;
  const { accountId } = settings.vwo!;
  const cohorts = experiment.cohorts.map((cohort, index) => ({ name: cohort.name, weight: weights[index]! }));
  const numbers = [traffic, ...cohorts.map(({ weight }) => weight)];
  if (
    !BUCKETINGS.includes(bucketing) ||
    ![id, accountId].every(isString) ||
    !numbers.every(Number.isFinite)
  ) {
    throw new Error(`"${name}" is malformed`);
  }

  const digest = digester(name);
  const seeded = (userId: string): number => ratioOf(bucketing === "legacy" ? userId : `${id}_${userId}`);
  const ratio = (userId: string): number =>
    bucketing === "nb"
      ? ratioOf(userId)
      : bucketing === "nb-v2"
        ? ratioOf(`${id}_${accountId}_${userId}`)
        : seeded(userId);
  const stretch = bucketing.startsWith("legacy") ? stretchAt(traffic) : 1;
  const audiences = [
    audience && compileSegment(audience, digest),
    experiment.audience && conditionCompiler(settings)(experiment.audience, true),
  ];
  const whitelisted = cohorts.flatMap((cohort) => {
    const segment = own(whitelist, cohort.name);
    return segment ? { ...cohort, matches: compileSegment(segment, digest) } : [];
  });
  const uuidOf = uuids ? uuidMaker(accountId) : undefined;

  /** Several matches share the user by their weights. */
  function forcedCohort(userId: string, targeting: Attributes): string | undefined {
    const found = whitelisted.filter(({ matches }) => matches(targeting));
    if (found.length < 2) return found[0]?.name;
    const total = found.reduce((sum, { weight }) => sum + weight, 0);
    return pick(
      found,
      ({ weight }) => (total ? (weight / total) * 100 : 100 / found.length),
      bucketAt(seeded(userId)),
    )?.name;
  }

  return {
    name,
    cohorts: cohorts.map((cohort) => cohort.name),
    audience: (attributes) => audiences.every((holds) => !holds || holds(attributes)),
    inTraffic: (userId) => Math.floor(100 * seeded(userId) + 1) <= traffic,
    ratio,
    cohortOf: (userId) => pick(cohorts, ({ weight }) => weight, bucketAt(ratio(userId), stretch))?.name,
    targeting: (userId, variables) => ({ ...variables, [USER_ATTRIBUTE]: uuidOf?.(userId) ?? userId }),
    forcedCohort: whitelisted[0] && forcedCohort,
  };
}

import type { Visitor } from "../decide/types.js";
import type { VwoGroup } from "../model/vwo.js";
import { own } from "../support/values.js";
import type { Campaign } from "./campaign.js";
import { bucketAt, pick, ratioOf } from "./hash.js";

/** Whether `asked`, whose audience and traffic the user has passed, gets the user. Paused members compete too. */
export function winsGroup(
  asked: Campaign,
  group: VwoGroup,
  members: readonly Campaign[],
  visitor: Visitor,
  userId: string,
): boolean {
  const { attributes, options, records } = visitor;
  const targeting = asked.targeting(userId, options.variationTargetingVariables);
  const holdsUser = ({ name, cohorts, forcedCohort }: Campaign): boolean =>
    !!forcedCohort?.(userId, targeting) || cohorts.includes(records?.get(name)?.cohort ?? "");
  if (members.some((member) => member !== asked && holdsUser(member))) return false;

  const eligible = members
    .filter((member) => member.audience(attributes) && member.inTraffic(userId))
    .map(({ name }) => name);
  if (eligible.length === 1) return true;

  const { priority, weights } = group;
  // Rounding down leaves some users without any member: 1% of them among three.
  const weightOf = (name: string): number =>
    priority || weights ? (own(weights, name) ?? 0) : Math.floor(100 / eligible.length);
  const winner =
    priority?.find((name) => eligible.includes(name)) ??
    pick(eligible, weightOf, bucketAt(ratioOf(`${group.id}_${userId}`)));
  return winner === asked.name;
}

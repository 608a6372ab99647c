import { named } from "../decide/decide.js";
import { type Decision, type Experiment, none, type Visitor } from "../decide/types.js";
import type { CompiledSettings } from "../model/compiled.js";
import { entryOf, own } from "../support/values.js";
import { type Campaign, prepareCampaign } from "./campaign.js";
import { winsGroup } from "./group.js";

const campaigns = new WeakMap<CompiledSettings, Map<string, Campaign>>();

function campaignOf(name: string, settings: CompiledSettings): Campaign {
  const known = entryOf(campaigns, settings, () => new Map<string, Campaign>());
  return entryOf(known, name, () => prepareCampaign(name, settings));
}

/** VWO's SDK gives up on an id that it cannot encode as UTF-8. */
const isEncodable = (userId: string): boolean => !/\p{Surrogate}/u.test(userId);

/** Puts VWO's whitelist, audience and bucketing in their places in the decision. The other rows stay. */
export function prepareImported(experiment: Experiment, settings: CompiledSettings): Experiment {
  const campaign = campaignOf(experiment.name, settings);
  const groupName = experiment.live.group?.name ?? "";
  const group = own(settings.vwo!.groups, groupName);
  const members = group ? settings.groups![groupName]!.map((name) => campaignOf(name, settings)) : [];
  const [uncovered] = experiment.stretches;

  function draw(visitor: Visitor, userId: string): Decision {
    if (uncovered!.reason === "unknown-cohort") return uncovered!;
    if (!isEncodable(userId)) return none("invalid-user");
    if (!campaign.inTraffic(userId)) return none("traffic");
    if (group && !winsGroup(campaign, group, members, visitor, userId)) return none("group");
    const cohort = campaign.cohortOf(userId);
    return cohort === undefined ? none("traffic") : named(experiment, cohort, "bucketed");
  }

  return {
    ...experiment,
    isPlain: false,
    audience: campaign.audience,
    whitelist: (visitor, userId) =>
      experiment.whitelist?.(visitor, userId) ??
      (isEncodable(userId)
        ? campaign.forcedCohort?.(
            userId,
            campaign.targeting(userId, visitor.options.variationTargetingVariables),
          )
        : undefined),
    draw,
    bucket: ({ id }) => Math.floor(10_000 * campaign.ratio(id!)),
  };
}

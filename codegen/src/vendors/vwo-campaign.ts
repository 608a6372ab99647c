import { isObject, type VwoBucketing } from "@expt/runtime/internal";
import type { Path } from "../settings/file/path.js";
import type { Reporter } from "../settings/reporter.js";
import type { ExperimentSettings } from "../settings/schema/schema.js";
import type { Segment } from "../settings/schema/vwo-schema.js";
import { listOf, quote } from "../support/words.js";
import { type Campaign, unreadKeys, type Variation, type VwoFile } from "./vwo-file.js";
import { convertSegment } from "./vwo-segments.js";

export const TYPES = { VISUAL_AB: "ab", FEATURE_TEST: "feature-test", FEATURE_ROLLOUT: "rollout" } as const;

type Variable = NonNullable<Campaign["variables"]>[number];

function bucketingOf(
  { isNB, isNBv2 }: VwoFile,
  { isOB, isOBv2, isBucketingSeedEnabled }: Campaign,
): VwoBucketing {
  if (!isNB && !isNBv2) return isBucketingSeedEnabled ? "legacy-seeded" : "legacy";
  if (isNB && isOB) return "legacy-seeded";
  return isNBv2 && !isOBv2 ? "nb-v2" : "nb";
}

/** The value as VWO's SDK returns it. */
function valueOf({ type, value = null }: Variable): unknown {
  if (type === "integer" || type === "double") {
    const number = type === "integer" ? parseInt(String(value), 10) : parseFloat(String(value));
    return Number.isFinite(number) ? number : null;
  }
  if (type === "boolean") return typeof value === "boolean" ? value : null;
  return type !== "json" || isObject(value) ? value : null;
}

/** A variation with the feature off takes the variables of variation 1. */
function variablesOf(campaign: Campaign, variation: Variation): Variable[] {
  if (campaign.type === "FEATURE_ROLLOUT") return campaign.variables ?? [];
  if (campaign.type !== "FEATURE_TEST" || !variation.variables) return [];
  return (
    (variation.isFeatureEnabled ? variation : campaign.variations.find(({ id }) => id === 1))?.variables ?? []
  );
}

/** Of a repeated key, the first counts. */
function tableOf(
  variables: readonly Variable[],
  value: (variable: Variable) => unknown,
): Record<string, unknown> | undefined {
  const firsts = variables.filter(
    ({ key }, index) => variables.findIndex((other) => other.key === key) === index,
  );
  return firsts.length > 0
    ? Object.fromEntries(firsts.map((variable) => [variable.key, value(variable)]))
    : undefined;
}

function whitelistOf(campaign: Campaign, path: Path, report: Reporter): Record<string, Segment> | undefined {
  const entries = campaign.variations.flatMap(({ name, segments }, index) => {
    const at = [...path, "variations", index, "segments"];
    const segment = convertSegment(segments, at, true, report);
    if (segment && !campaign.isForcedVariationEnabled)
      report.warning(at, "was left out: whitelisting is off for this campaign.");
    return segment && campaign.isForcedVariationEnabled ? [[name, segment] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function reportLosses(campaign: Campaign, path: Path, report: Reporter): void {
  if (campaign.status !== "RUNNING" && campaign.status !== "PAUSED") {
    report.warning(
      [...path, "status"],
      `is ${quote(campaign.status)}, and became "paused": VWO runs only what is exactly "RUNNING".`,
    );
  }
  if (campaign.isMAB)
    report.warning(
      [...path, "isMAB"],
      "was left out: the weights stay as they are now, and no bandit adjusts them.",
    );
  const unread = unreadKeys.ofCampaign(campaign);
  if (unread[0])
    report.warning([...path, unread[0]], `was left out: ${listOf(unread)} play no part in the decision.`);
  campaign.goals.forEach((goal, index) => {
    if (goal.type !== "REVENUE_TRACKING" && goal.mca == null) return;
    const advice = "A user converts once, and every { value } that you track is added up.";
    report.warning([...path, "goals", index], `became the plain goal ${quote(goal.identifier)}. ${advice}`);
  });
  campaign.variations.forEach(({ changes }, index) => {
    if (Object.keys(changes ?? {}).length > 0)
      report.warning([...path, "variations", index, "changes"], "was left out: put it in your code.");
  });
  const lists = [
    { at: path, ...campaign },
    ...campaign.variations.map((one, index) => ({ at: [...path, "variations", index], ...one })),
  ];
  for (const { at, variables } of lists) {
    variables?.forEach((variable, index) => {
      if (valueOf(variable) !== null || variable.value == null) return;
      report.warning(
        [...at, "variables", index, "value"],
        `is not of the type ${quote(variable.type)}, so it is null, as at VWO.`,
      );
    });
  }
}

export function convertCampaign(
  file: VwoFile,
  campaign: Campaign,
  path: Path,
  report: Reporter,
): ExperimentSettings {
  const { key, name, variations } = campaign;
  const type = TYPES[campaign.type as keyof typeof TYPES];
  const goals = [...new Set(campaign.goals.map(({ identifier }) => identifier))];
  const declared =
    type === "rollout"
      ? campaign.variables
      : type === "ab"
        ? []
        : variations.flatMap((one) => one.variables ?? []);
  reportLosses(campaign, path, report);

  return {
    description: name && name !== key ? name : undefined,
    type: type === "ab" ? undefined : type,
    status: campaign.status === "RUNNING" ? undefined : "paused",
    traffic: campaign.percentTraffic,
    cohorts: variations.map((variation) => ({
      name: variation.name,
      weight: variation.weight ?? 0,
      enabled: type === "feature-test" && !variation.isFeatureEnabled ? false : undefined,
      variables: tableOf(variablesOf(campaign, variation), valueOf),
    })),
    variables: tableOf(declared ?? [], () => null),
    goals: goals.length > 0 ? goals : undefined,
    recheckAudience: false,
    vwo: {
      id: campaign.id,
      bucketing: bucketingOf(file, campaign),
      audience: convertSegment(campaign.segments, [...path, "segments"], false, report),
      whitelist: whitelistOf(campaign, path, report),
      uuids: campaign.isUserListEnabled || undefined,
    },
  };
}

import { createClient, type Reason } from "@expt/runtime";
import { type CompiledExperiment, digester, own, READERS } from "@expt/runtime/internal";
import { runnable } from "../settings/compile/runnable.js";
import { describeFailures, describeSegmentFailures } from "../settings/describe.js";
import type { Model } from "../settings/model.js";
import { loadModel, requireEnvironment, requireExperiment } from "../settings/load.js";
import type { Report } from "../support/problems.js";
import { listOf, noSuch, quote } from "../support/words.js";

export interface ExplainOptions {
  user: string;
  attr: string[];
  target?: string[];
  settings: string;
  env?: string;
}

function parseAttributes(flag: string, pairs: string[], { settings }: Model): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const at = pair.indexOf("=");
      if (at < 0) throw new Error(`${flag} takes name=value, but got ${quote(pair)}.`);
      const [name, value] = [pair.slice(0, at), pair.slice(at + 1)];
      const declared = own(settings.attributes, name);
      if (!declared) throw new Error(noSuch("attribute", name, Object.keys(settings.attributes ?? {})));
      if (READERS[declared.type](value) === undefined) {
        throw new Error(
          `${flag} ${name} is ${quote(value)}, which is not a ${declared.type}. Leave it out to see the attribute absent.`,
        );
      }
      return [name, value];
    }),
  );
}

const cohortInWords = (cohort: string | null): string => (cohort === null ? "no cohort" : quote(cohort));

function ruleInWords(
  reason: Reason,
  experiment: CompiledExperiment,
  cohort: string | null,
  bucket: number | null,
): string {
  const bucketsOf = (owner: CompiledExperiment["cohorts"][number]): string =>
    `${quote(owner.name)} owns ${owner.buckets.map(([first, last]) => `${first} to ${last}`).join(" and ") || "none"}`;
  const { bucketBy } = experiment;
  const unit = bucketBy === undefined ? "user" : bucketBy;
  const imported =
    experiment.vwo &&
    `VWO's ${quote(experiment.vwo.bucketing)} bucketing, at ${experiment.vwo.traffic}% traffic,`;
  if (imported && reason === "bucketed") return `${imported} puts the user in this cohort.`;
  if (imported && reason === "traffic") return `${imported} leaves the user out.`;
  if (imported && reason === "group")
    return `The group ${quote(experiment.group!.name)} gives the user to another member, or to none.`;
  switch (reason) {
    case "bucketed":
      return `The ${unit}'s bucket is ${bucket}, and ${bucketsOf(experiment.cohorts.find(({ name }) => name === cohort)!)}.`;
    case "traffic":
      return `The ${unit} is outside the traffic: the bucket is ${bucket}, but ${experiment.cohorts.map(bucketsOf).join(", ")}.`;
    case "whitelist":
      return "An entry of the whitelist matches the user.";
    case "not-running":
      return experiment.status === "draft"
        ? "The experiment is a draft, open only to its whitelist."
        : "The experiment is paused.";
    case "audience":
      return "The user is not in the audience:";
    case "winner":
      return "The experiment is finished, and this cohort is its winner.";
    case "group":
      return `The ${unit} is outside this experiment's share of the group ${quote(experiment.group!.name)}.`;
    default:
      return bucketBy === undefined
        ? "A user id must not be empty."
        : `The experiment is bucketed by ${quote(bucketBy)}, so it needs a user id and --attr ${bucketBy}=<id>.`;
  }
}

export function explain(name: string, options: ExplainOptions): Report {
  const model = loadModel(options.settings);
  requireExperiment(model, name);
  const { compiled } = requireEnvironment(model, options.env);
  const experiment = compiled.experiments[name]!;
  const attributes = parseAttributes("--attr", options.attr, model);

  const client = createClient({ settings: runnable(compiled), logger: { level: "error" } });
  const user = client.forUser(options.user, attributes, {
    variationTargetingVariables: parseAttributes("--target", options.target ?? [], model),
  });
  const { cohort, reason, bucket } = user.explain(name);
  const { audience, requires = {}, vwo } = experiment;
  const unmet = Object.entries(requires).flatMap(([required, wanted]) => {
    const there = user.explain(required);
    if (there.cohort !== null && wanted.includes(there.cohort)) return [];
    return `${quote(required)} must give ${listOf(wanted, "or")}, but it gives ${cohortInWords(there.cohort)} (${there.reason})`;
  });
  const failures =
    reason !== "audience"
      ? []
      : [
          ...(audience ? describeFailures(audience, compiled, attributes) : []),
          ...(vwo?.audience ? describeSegmentFailures(vwo.audience, digester(name), attributes) : []),
          ...unmet,
        ];
  const rule = ruleInWords(reason, experiment, cohort, bucket);
  const verdict = `User ${quote(options.user)} gets ${cohortInWords(cohort)} in ${quote(name)} (${reason}).`;
  return {
    problems: model.warnings,
    text: [verdict, rule, ...failures.map((failure) => `  - ${failure}`)].join("\n"),
    data: { experiment: name, userId: options.user, cohort, reason, bucket, rule, failures },
  };
}

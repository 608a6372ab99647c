import { metricsFor, own, saltOf, statusOf } from "@expt/runtime/internal";
import type { PublishedSettings } from "../settings/compile/for-server.js";
import { listOf } from "../support/words.js";

/** All that an experiment's verdict goes by, in parts that can be compared as text. */
function ruleOf(
  { experiments, metrics: declared, server }: PublishedSettings,
  name: string,
): Record<string, string> {
  const { goals = [], decideBy = goals[0], minimumLift, guardrails = {} } = experiments[name]!;
  const metrics = metricsFor(goals, declared);
  const meaningOf = (metric = ""): unknown => ({
    goal: metric,
    ...metrics.get(metric),
    ...own(server?.metrics, metric),
  });
  return {
    decideBy: JSON.stringify(meaningOf(decideBy)),
    minimumLift: String(minimumLift),
    guardrails: JSON.stringify(
      Object.entries(guardrails).map(([metric, margin]) => [meaningOf(metric), margin]),
    ),
  };
}

function dateCautions(name: string, before: PublishedSettings, after: PublishedSettings): string[] {
  const [old, now] = [before, after].map(({ server }) => own(server?.decideAt, name));
  if (old === now) return [];
  return [
    old === undefined
      ? 'It gains "decideAt" while it runs. The server ignores the date if the run has 100 users already.'
      : 'Its "decideAt" changes while it runs. If the run has 100 users and the old date is still to come, it loses its final reading, and a verdict takes more users than without a date.',
  ];
}

/** Results are worked out from the events, so a new rule judges the past too. */
export function ruleCautions(name: string, before: PublishedSettings, after: PublishedSettings): string[] {
  const [old, now] = [own(before.experiments, name), own(after.experiments, name)];
  const isOneRun = old && now && saltOf(name, old) === saltOf(name, now);
  if (!isOneRun || !old.goals) return [];
  if ([old, now].map(statusOf).some((status) => status === "draft" || status === "finished")) return [];
  const [oldRule, newRule] = [ruleOf(before, name), ruleOf(after, name)];
  const changed = Object.keys(newRule).filter((part) => oldRule[part] !== newRule[part]);
  const ofDate = dateCautions(name, before, after);
  if (changed.length === 0) return ofDate;
  return [
    ...ofDate,
    `Its deciding rule changes while it runs, in ${listOf(changed)} or the metrics behind ${changed.length > 1 ? "them" : "it"}. A rule chosen after seeing the results can crown a false winner; a new "salt" starts afresh.`,
  ];
}

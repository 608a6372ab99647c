import { wordsOf } from "../../metrics/kinds.js";
import { directionOf, type Rules } from "../../model/metrics.js";
import { change, range } from "../../model/numbers.js";
import type { CohortResult, Comparison, Metric, MetricResult, Verdict } from "../../model/results.js";
import { type Layout, usersIn } from "./compare.js";

/** Users who switch see both cohorts, so many of them blur the comparison, and show that something is wrong. */
const MAX_SWITCHER_SHARE = 0.01;
const MIN_SWITCHERS = 10;

const list = (named: readonly { name: string }[]): string =>
  new Intl.ListFormat("en-US").format(named.map(({ name }) => `“${name}”`));

const say = (kind: Verdict["kind"], headline: string, detail: string): Verdict => ({
  kind,
  winner: null,
  headline,
  detail,
});

/** What may make results untrustworthy, besides the sample ratio. */
export interface Doubts {
  /** The users who were seen in two cohorts. */
  switchers?: number;
  /** The verdict rests on shared goals, and the cohorts differ in how many existing customers signed in. */
  signInsDiffer?: boolean;
}

/** Why no comparison can be made or trusted, if there is a reason. */
function objection(
  { cohorts, srm }: Comparison,
  { control, challengers }: Layout,
  rules: Rules,
  { switchers = 0, signInsDiffer }: Doubts,
): Verdict | undefined {
  const users = usersIn({ cohorts });
  if (users === 0)
    return say(
      "no-data",
      "No users yet",
      "Users appear here once the app activates the experiment for them.",
    );
  if (srm.alarm) {
    const detail =
      "Users did not fall into the cohorts as planned, by more than chance explains. Some events are probably lost or misplaced, so find the cause first.";
    return say("mismatch", "Do not trust these results", detail);
  }
  if (switchers >= MIN_SWITCHERS && switchers > MAX_SWITCHER_SHARE * users) {
    const detail =
      "Over 1% of users changed cohort on the way, which can make any cohort look better. Start a new run, and keep assignments in a store.";
    return say("mismatch", "Do not trust these results", detail);
  }
  if (signInsDiffer) {
    const detail =
      "The cohorts differ in how many existing customers signed in, by more than chance explains. A sign-in makes the goals that a customer reaches elsewhere count, so that cohort can look better without being so. Decide by a goal that does not depend on signing in, or test signed-in users only.";
    return say("mismatch", "Do not trust these results", detail);
  }
  if (control === undefined)
    return say(
      "no-comparison",
      "Not published",
      "Publish the settings, so that the server knows the control.",
    );
  if (challengers.length === 0)
    return say("no-comparison", "Nothing to compare", "There is only one cohort.");
  return rules.decideBy
    ? undefined
    : say("no-comparison", "No goal to judge by", "Give the experiment a goal, and track it.");
}

/** How a cohort stands on the deciding metric and on the guardrails. */
interface Standing extends MetricResult {
  name: string;
  failed: Metric[];
  waiting: Metric[];
}

function standingOf(
  { name, metrics: results }: CohortResult,
  deciding: Metric,
  { metrics }: Rules,
): Standing {
  const whose = (state: MetricResult["guardrail"]): Metric[] =>
    metrics.filter((metric) => results[metric.name]!.guardrail === state);
  return { ...results[deciding.name]!, name, failed: whose("failed"), waiting: whose("unknown") };
}

function winnerAmong([best, ...others]: Standing[], metric: Metric, control: string, rules: Rules): Verdict {
  const { name, lift, interval } = best!;
  const detail = [
    wordsOf(metric).claim,
    interval && `The change is ${change(lift)}, and very likely from ${range(interval)}.`,
    rules.metrics.some(({ guardrail }) => guardrail !== null) && "It has passed every guardrail.",
    others[0] && `${list(others)} beat the control too; this test does not rank the winners.`,
  ];
  return { ...say("winner", `“${name}” beats “${control}”`, detail.filter(Boolean).join(" ")), winner: name };
}

const harmOf = ({ name, failed }: Standing): string[] =>
  failed[0] ? [`“${name}” is worse on ${list(failed)} than the guardrail allows.`] : [];

function notPositive({ name }: Metric, findings: readonly string[]): Verdict {
  const why = `The mean of “${name}” is zero or negative in a cohort, so there is no relative change to judge. Check that its events have a value, or decide by a metric whose values are positive, such as a cost with "better": "lower".`;
  return say("no-comparison", `“${name}” cannot be judged`, [why, ...findings].join(" "));
}

const waitOf = ({ name, waiting }: Standing, metric: Metric, verb: string): string =>
  `“${name}” is better on “${metric.name}”, but ${verb} the guardrail on ${list(waiting)}.`;

/** What a final reading leaves unknown of a cohort that is neither better nor worse. */
const doubtOf = ({ name, interval }: Standing, metric: Metric): string =>
  interval
    ? `The change in “${metric.name}” in “${name}” may be anything from ${range(interval)}.`
    : `“${name}” has too few users who count for “${metric.name}” to be compared.`;

/** What to do, and why: the first row of the table in docs/results.md that fits. */
export function verdictOf(
  comparison: Comparison,
  layout: Layout,
  rules: Rules,
  doubts: Doubts = {},
): Verdict {
  const objected = objection(comparison, layout, rules, doubts);
  if (objected) return objected;
  const [metric, control, { minimumLift }] = [rules.decideBy!, layout.control!, rules];
  const direction = directionOf(metric);
  const standings = comparison.cohorts
    .filter(({ name }) => layout.challengers.includes(name))
    .map((cohort) => standingOf(cohort, metric, rules));

  if (standings.every(({ cannotJudge }) => cannotJudge))
    return notPositive(metric, standings.flatMap(harmOf));

  const harmful = standings.filter(({ failed }) => failed.length > 0);
  const others = standings.filter(({ failed }) => failed.length === 0);
  const worse = others.filter(({ outcome }) => outcome === "worse");
  const better = others
    .filter(({ outcome }) => outcome === "better")
    .sort((a, b) => direction * ((b.lift ?? b.mean!) - (a.lift ?? a.mean!)));
  const winners = better.filter(({ waiting }) => waiting.length === 0);
  if (winners[0]) return winnerAmong(winners, metric, control, rules);

  const isPlain =
    metric.measure === "conversion" && direction > 0 && (metric.minValue ?? metric.afterDays) === undefined;
  const findings = [
    ...harmful.flatMap(harmOf),
    ...(worse[0]
      ? [
          isPlain
            ? `Fewer users reach “${metric.goal}” in ${list(worse)}.`
            : `“${metric.name}” is worse in ${list(worse)}.`,
        ]
      : []),
  ];
  const keep = (reason: Verdict["reason"], details: string[]): Verdict => ({
    ...say("control-wins", `Keep “${control}”`, details.join(" ")),
    winner: control,
    reason,
  });
  if (worse.length === others.length) return keep(harmful[0] ? "harmful" : "worse", findings);

  const isHopeless = ({ outcome, interval }: Standing): boolean =>
    outcome === "worse" ||
    (!outcome && !!interval && Math.max(...interval.map((end) => direction * end)) < minimumLift! / 100);
  if (minimumLift !== null && others.every(isHopeless)) {
    const which = harmful[0] ? "No other cohort" : "No cohort";
    return keep("no-difference", [
      ...findings,
      `${which} can be ${minimumLift}% better on “${metric.name}”, so the test can end.`,
    ]);
  }

  const open = others.filter(({ outcome }) => outcome === null);
  if (!better[0] && open.every(({ cannotJudge }) => cannotJudge)) return notPositive(metric, findings);
  if (layout.reading === "final") {
    const unknown = [
      ...better.map((one) => waitOf(one, metric, "there were too few users to settle")),
      ...open.map((one) => doubtOf(one, metric)),
      ...findings,
    ];
    return better[0] || open.some(({ interval }) => !interval)
      ? say("no-comparison", "The final reading could not decide", unknown.join(" "))
      : keep("no-difference", ["The final reading found no clear difference.", ...unknown]);
  }

  const lead = better[0]
    ? better.map((one) => waitOf(one, metric, "waits for"))
    : [`No ${harmful[0] ? "harmless " : ""}cohort is clearly ahead on “${metric.name}”.`];
  return say(
    "too-early",
    "Too early to tell",
    [...lead, ...findings, "It is safe to look again at any time."].join(" "),
  );
}

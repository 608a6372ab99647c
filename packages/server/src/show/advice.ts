import { html } from "hono/html";
import { usersIn } from "../judge/statistics/compare.js";
import { USUAL_LIFT } from "../judge/statistics/needed.js";
import { counted, roughly, whole } from "../model/numbers.js";
import type { Results } from "../model/results.js";
import type { Html } from "./layout.js";

const WHY_END = {
  harmful: "the change does harm",
  worse: "the change is for the worse",
  "no-difference": "there is too little to gain",
};

/** The next step, in a few words. A run that is over has none, unless its figures are wrong. */
function actionOf(results: Results): string | false {
  const { verdict, status, earlyGoals, decideAt, stops, shipped } = results;
  const { daysLeft } = results.leader ?? results;
  const { kind, reason, winner } = verdict;
  if (kind === "mismatch") return "⚠ Find the cause before you decide";
  if (shipped !== null || (status !== "running" && status !== "paused")) return false;
  if (winner !== null && earlyGoals.alarm) return "⚠ Read the warning below before you decide";
  if (kind === "winner") return `✓ Ship “${winner}”`;
  if (reason === "no-difference" && decideAt?.status === "final")
    return "■ End the test: no difference was found";
  if (kind === "control-wins") return `■ End the test: ${WHY_END[reason!]}`;
  if (kind !== "too-early") return false;
  if (decideAt?.status === "awaiting-events") return "▶ Wait for the external goal's events";
  if (status === "paused") return "▶ Resume the test to learn more";
  const { by, to } = stops.at(-1) ?? {};
  if (by !== undefined && to === null) return `▶ Resume “${by}”, which this test requires, to learn more`;
  if (decideAt?.status === "waiting")
    return `▶ Keep it running until ${new Date(decideAt.time).toISOString().slice(0, 10)}`;
  return `▶ Keep it running${daysLeft ? `, about ${counted(daysLeft, "more day")}` : ""}`;
}

export function verdictCard(results: Results): Html {
  const { kind, reason = "", headline, detail } = results.verdict;
  const action = actionOf(results);
  return html`<section class="card verdict ${kind} ${reason}">
    ${action && html`<p class="action">${action}</p>`}
    <h2>${headline}</h2>
    <p>${detail}</p>
  </section>`;
}

export function earlyGoalsNotice({ earlyGoals, cohorts }: Results): Html | false {
  if (!earlyGoals.alarm) return false;
  const counts = cohorts.map(
    ({ name, users }) => `${whole(earlyGoals.users[name]!)} of ${counted(users, "user")} in “${name}”`,
  );
  return html`<section class="card warning">
    <h2>⚠ The cohorts differ in goals from before the exposure</h2>
    <p>
      ${new Intl.ListFormat("en-US").format(counts)} reached a goal before the experiment was activated for
      them. Those goals do not count, so the comparison may be unfair. Activate before anything that depends
      on the cohort.
    </p>
  </section>`;
}

function whyNoEstimate({ metrics, cohorts }: Results): string {
  const strict = metrics.find(
    ({ name, guardrail }) =>
      guardrail === 0 && cohorts.some((cohort) => cohort.metrics[name]!.guardrail === "unknown"),
  );
  return strict
    ? `with a margin of 0%, the guardrail on “${strict.name}” is passed only by a cohort that improves it`
    : "too few users have counted towards the metrics";
}

function estimateOf(results: Results): Html {
  const { leader, minimumLift, metrics, decideBy, status } = results;
  const { needed, daysLeft } = leader ?? results;
  if (needed === null) return html`<p>There is no estimate yet: ${whyNoEstimate(results)}.</p>`;
  const aim = [
    !leader && `to find a gain of ${minimumLift ?? USUAL_LIFT}% in “${decideBy}”`,
    metrics.some(({ guardrail }) => guardrail !== null) && "to pass every guardrail",
  ]
    .filter(Boolean)
    .join(" and ");
  const ending =
    minimumLift === null &&
    results.decideAt?.status !== "waiting" &&
    !leader &&
    html`Set <code>minimumLift</code>, so that a test without a difference can end.`;
  if (needed === 0)
    return html`<p>There are as many users as it usually takes ${aim}, but no verdict yet. ${ending}</p>`;
  const users = usersIn(results);
  const days = status === "running" && daysLeft && `, or ${counted(daysLeft, "day")} at the pace so far`;
  return html`<p><b>About ${counted(roughly(needed), "more user")}${days}.</b></p>
    <progress value="${users}" max="${users + needed}" aria-label="Users so far, of those needed"></progress>
    <p class="hint">
      That many, beside the ${whole(users)} so far, are usually enough ${aim}. A larger change shows sooner.
      ${ending}
    </p>`;
}

export function timeLeft(results: Results): Html | false {
  const { verdict, status, decideAt, shipped } = results;
  if (shipped !== null || decideAt?.status === "awaiting-events") return false;
  if (status !== "running" && status !== "paused") return false;
  if (verdict.kind !== "too-early" && verdict.winner === null) return false;
  return html`<section class="card" id="time-left">
    <h2>How long is left</h2>
    ${verdict.kind === "too-early" ? estimateOf(results) : html`<p>No more users are needed: there is a verdict.</p>`}
  </section>`;
}

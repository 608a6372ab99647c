import { html } from "hono/html";
import { usersIn } from "../judge/statistics/compare.js";
import { counted, roundChange } from "../model/numbers.js";
import type { Results, Segment } from "../model/results.js";
import { earlyGoalsNotice, timeLeft, verdictCard } from "./advice.js";
import { whoCounts } from "./checks.js";
import { dateNotice } from "./decision-date.js";
import { goalNotices } from "./goal-notices.js";
import { type Html, layout, link } from "./layout.js";
import { definitionOf, marginOf, type Measure, measuresOf, remarksOn, targetOf } from "./measures.js";
import { type Controls, dependantsNotice, pauseButton, pauseNotice } from "./pause.js";
import { pastStops, stopNotice } from "./stops.js";
import { cohortTable, type TableOptions } from "./table.js";
import { liftOverTime } from "./timeline.js";

/** What the address asks for besides the results themselves. */
export interface View {
  salt?: string | undefined;
  /** The goal or metric to break down, and to put first among the others. */
  goal?: string | undefined;
}

type LinkTo = (changes: Record<string, string | undefined>) => string;

const tabs = (names: readonly string[], chosen: string | undefined, to: (name: string) => string): Html[] =>
  names.map((name) => html`<a href="${to(name)}" aria-current="${String(name === chosen)}">${name}</a>`);

const tableOptions = ({ status, verdict }: Results): TableOptions => ({
  hasControl: status !== "unpublished",
  isTrusted: verdict.kind !== "mismatch",
});

const directionTag = ({ better }: Measure): Html | false =>
  better === "lower" && html`<span class="tag strong">↓ lower is better</span>`;

/** A measure's definition and its table. */
function figures(results: Results, measure: Measure, options: Partial<TableOptions> = {}): Html {
  const { cohorts } = results;
  const { mark } = options;
  const interrupted = cohorts.reduce((sum, cohort) => sum + (measure.of(cohort).interrupted ?? 0), 0);
  const waiting = cohorts.reduce(
    (sum, cohort) => sum + cohort.users - measure.of(cohort).users,
    -interrupted,
  );
  const hasLifts = cohorts.some((cohort) => measure.of(cohort).lift !== null);
  return html`<p class="hint">
      ${definitionOf(measure)} ${remarksOn(measure, cohorts).join(" ")}
      ${waiting > 0 && `Not counted ${results.asOf === null ? "until their window is over" : "because their window was not over"}: ${counted(waiting, "user")}.`}
      ${interrupted > 0 && `Left out because the run was stopped during their window: ${counted(interrupted, "user")}.`}
    </p>
    ${cohortTable(cohorts, measure, { ...tableOptions(results), hasBars: true, ...options })}
    ${mark && hasLifts && html`<p class="hint legend">Dashed: ${mark.label}, ${roundChange(mark.lift)}</p>`}`;
}

function decidingCard(results: Results, measure: Measure): Html {
  const mark = targetOf(measure, results);
  return html`<section class="card" id="deciding">
    <h2>Deciding metric: ${measure.name} ${directionTag(measure)}</h2>
    ${figures(results, measure, { mark })} ${liftOverTime(results, mark)}
    ${usersIn(results) > 0 && html`<p class="hint">The true change very likely (95%) lies within the range, however often you look. While the range holds 0%, the change is unclear.</p>`}
    ${pastStops(results)}
  </section>`;
}

function guardrailsCard(results: Results, measures: readonly Measure[]): Html | false {
  const one = (measure: Measure): Html =>
    html`<h3>
        ${measure.name} may ${measure.better === "lower" ? "rise" : "fall"} by at most ${measure.guardrail}%
        ${directionTag(measure)}
      </h3>
      ${figures(results, measure, { isGuardrail: true, mark: marginOf(measure) })}`;
  return (
    measures.length > 0 &&
    html`<section class="card" id="guardrails">
      <h2>Guardrails <small>A cohort passes once its whole range is within the margin.</small></h2>
      ${measures.map(one)}
    </section>`
  );
}

const othersCard = (results: Results, measures: readonly Measure[]): Html | false =>
  measures.length > 0 &&
  html`<section class="card" id="others">
    <h2>
      ${results.decideBy === null ? "Goals" : html`Other metrics <small>They do not change the verdict.</small>`}
    </h2>
    ${measures.map(
      (measure) =>
        html`<h3>${measure.name} ${directionTag(measure)}</h3>
          ${figures(results, measure)}`,
    )}
  </section>`;

function breakDown(results: Results, measures: Measure[], chosen: Measure | undefined, to: LinkTo): Html {
  const { segments, dimensions } = results;
  const options = tableOptions(results);
  const names = measures.map(({ name }) => name);
  const segment = ({ value, cohorts, srm }: Segment): Html =>
    html`<h3>
        ${value ?? html`<i>Not known</i>`} ${srm.alarm && html`<span class="tag bad">⚠ split mismatch</span>`}
      </h3>
      ${cohortTable(cohorts, chosen, { ...options, isTrusted: options.isTrusted && !srm.alarm })}`;
  return html`<section class="card" id="break-down">
    <nav class="tabs">
      <h2>Break down by</h2>
      ${tabs(dimensions, results.by, (by) => `${to({ by })}#break-down`)}
    </nav>
    ${
      segments &&
      chosen &&
      html`<nav class="tabs">
          <b>Metric</b> ${tabs(names, chosen.name, (goal) => `${to({ goal })}#break-down`)}
        </nav>
        <p class="hint">
          ${definitionOf(chosen)} ${directionTag(chosen)} Likely ranges are wider here, because among many
          segments one will stand out by chance.
        </p>`
    }
    ${segments?.map(segment)}
  </section>`;
}

export function experimentPage(results: Results, view: View, controls?: Controls): Html {
  const { experiment, cohorts, runs, status } = results;
  const to: LinkTo = (changes) =>
    link("experiment", { name: experiment, ...view, by: results.by, ...changes });
  const hasUsers = usersIn(results) > 0;
  const salts = [...new Set([...runs, results.salt])];

  const measures = measuresOf(results);
  const deciding = measures.find(({ name }) => name === results.decideBy);
  const chosen = measures.find(({ name }) => name === view.goal) ?? deciding ?? measures[0];
  const guardrails = measures.filter(({ guardrail }) => guardrail !== null);
  const others = measures
    .filter((measure) => measure !== deciding && measure.guardrail === null)
    .sort((a, b) => Number(b === chosen) - Number(a === chosen));

  const content = html`<div class="heading">
      <h1>${experiment} <span class="tag">${status}</span></h1>
      <div class="heading">
        ${pauseButton(results, controls)} <a class="button" href="${to({ format: "csv" })}">Download CSV</a>
      </div>
    </div>
    ${pauseNotice(results, controls)} ${controls && dependantsNotice(controls.dependants)}
    ${salts.length > 1 && html`<nav class="tabs"><b>Run</b> ${tabs(salts, results.salt, (salt) => to({ salt }))}</nav>`}
    ${verdictCard(results)} ${dateNotice(results)} ${stopNotice(results)} ${earlyGoalsNotice(results)}
    ${goalNotices(results)} ${deciding && decidingCard(results, deciding)}
    ${!chosen && html`<section class="card">${cohortTable(cohorts, undefined, tableOptions(results))}</section>`}
    ${guardrailsCard(results, guardrails)} ${timeLeft(results)} ${hasUsers && othersCard(results, others)}
    ${whoCounts(results)} ${hasUsers && breakDown(results, measures, chosen, to)}`;
  return layout(experiment, content, { notice: results.notice });
}

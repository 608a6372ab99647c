import { html } from "hono/html";
import { wordsOf } from "../metrics/kinds.js";
import { change, counted, perUser, range, whole } from "../model/numbers.js";
import type { CohortResult, MetricResult } from "../model/results.js";
import { type Axis, liftAxis, reachOf } from "./axes.js";
import type { Html } from "./layout.js";
import type { Mark, Measure } from "./measures.js";

export interface TableOptions {
  hasControl: boolean;
  /** Figures that cannot be trusted are shown, but not called better, worse, passed or failed. */
  isTrusted: boolean;
  hasBars?: boolean;
  /** Judges by the guardrail, and not by the change from the control. */
  isGuardrail?: boolean;
  mark?: Mark | undefined;
}

interface Judgement {
  tone: "good" | "bad" | "unsure";
  words: string;
}

const GUARDRAIL: Record<NonNullable<MetricResult["guardrail"]>, Judgement> = {
  passed: { tone: "good", words: "✓ passed" },
  failed: { tone: "bad", words: "✕ failed" },
  unknown: { tone: "unsure", words: "? waiting" },
};

function judgementOf(result: MetricResult, { better }: Measure, options: TableOptions): Judgement {
  const { outcome, guardrail, lift } = result;
  if (!options.isTrusted) return { tone: "unsure", words: "" };
  if (options.isGuardrail && guardrail) return GUARDRAIL[guardrail];
  if (!outcome) return { tone: "unsure", words: lift === null ? "" : "unclear" };
  const arrow = (outcome === "better") === (better === "higher") ? "▲" : "▼";
  return { tone: outcome === "better" ? "good" : "bad", words: `${arrow} ${outcome}` };
}

/** Places are in percent, so that it fits any width while its dot and its text keep their size. */
function bar({ lift, interval }: MetricResult, axis: Axis, mark: Mark | undefined): Html {
  const at = (value: number): string => `${Math.min(axis.place(value), 100)}%`;
  const upright = (kind: string, value: number): Html =>
    html`<line class="${kind}" x1="${at(value)}" x2="${at(value)}" y1="0" y2="100%" />`;
  return html`<svg aria-hidden="true">
    ${axis.ticks.map(({ value }) => upright(value === 0 ? "zero" : "grid", value))}
    ${mark && upright("mark", mark.lift)}
    ${interval && html`<line class="interval" x1="${at(interval[0])}" x2="${at(interval[1])}" y1="50%" y2="50%" />`}
    ${interval && axis.place(interval[1]) > 100 && html`<text x="100%" y="50%" dx="2" dy="4">▸</text>`}
    ${lift !== null && html`<circle cx="${at(lift)}" cy="50%" r="5" />`}
  </svg>`;
}

const scale = ({ ticks, place }: Axis): Html =>
  html`<svg class="ticks" aria-hidden="true">
    ${ticks.map(({ value, label }) => html`<text x="${place(value)}%" y="14">${label}</text>`)}
  </svg>`;

function meanCell(cohort: CohortResult, measure: Measure): Html {
  const { users, mean } = measure.of(cohort);
  const figure = wordsOf(measure).format(mean);
  if (measure.measure !== "conversion") return html`<td>${figure}</td>`;
  const { value, valuePerUser } = cohort.goals[measure.goal]!;
  return html`<td>
    ${figure} ${mean !== null && html`<small>${counted(Math.round(mean * users), "user")}</small>`}
    ${measure.showsValues && value !== 0 && html`<small>value ${perUser(valuePerUser)} per user</small>`}
  </td>`;
}

/** A row for each cohort. Without a measure it has only their sizes. */
export function cohortTable(
  cohorts: readonly CohortResult[],
  measure: Measure | undefined,
  options: TableOptions,
): Html {
  const { hasControl, hasBars, mark } = options;
  const lifts = measure && hasBars ? cohorts.flatMap((cohort) => reachOf(measure.of(cohort))) : [];
  const axis = lifts.length > 0 && liftAxis([...lifts, mark?.lift ?? 0]);

  function comparison(result: MetricResult): Html {
    const { tone, words } = judgementOf(result, measure!, options);
    return html`<td>
        <b class="${tone}"
          >${result.lift !== null && change(result.lift)} <span class="judgement">${words}</span></b
        >
        <small
          >${result.interval ? range(result.interval) : result.cannotJudge ? "cannot be judged" : "no range yet"}</small
        >
      </td>
      ${axis && html`<td class="bar ${tone}">${bar(result, axis, mark)}</td>`}`;
  }

  function row(cohort: CohortResult, index: number): Html {
    const users = measure?.of(cohort).users ?? cohort.users;
    const isControl = hasControl && index === 0;
    return html`<tr>
      <th scope="row">
        ${cohort.name}
        <small>${users < cohort.users && `${whole(users)} of `}${counted(cohort.users, "user")}</small>
      </th>
      ${measure && meanCell(cohort, measure)} ${isControl && html`<td><span class="tag">control</span></td>`}
      ${measure && hasControl && !isControl && comparison(measure.of(cohort))}
    </tr>`;
  }

  return html`<table>
    <thead>
      <tr>
        <th scope="col">Cohort</th>
        ${measure && html`<th scope="col">${wordsOf(measure).column}</th>`}
        ${measure && hasControl && html`<th scope="col">Change, likely range</th>`}
      </tr>
    </thead>
    <tbody>
      ${cohorts.map(row)}
    </tbody>
    ${
      axis &&
      html`<tfoot>
        <tr>
          <td class="bar">${scale(axis)}</td>
        </tr>
      </tfoot>`
    }
  </table>`;
}

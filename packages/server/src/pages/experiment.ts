import { html } from "hono/html";
import { amount, change, percent, range, whole } from "../results/numbers.js";
import type { LeftOut } from "../results/types.js";
import { usersIn } from "../statistics/compare.js";
import type { CohortResult, Results, Segment } from "../results/types.js";
import { type Html, layout, link } from "./layout.js";
import { intervalPlot, timelinePlot } from "./plots.js";

/** What the address asks for besides the results themselves. */
export interface View {
  salt?: string | undefined;
  goal?: string | undefined;
}

type LinkTo = (changes: Record<string, string | undefined>) => string;

const LEFT_OUT: Record<keyof LeftOut, string> = {
  forced: "Users placed by a whitelist",
  crawlers: "Crawlers",
  multipleCohorts: "Users seen in two cohorts",
  goalsBeforeExposure: "Goals from before the user saw the experiment",
  goalsWithoutExposure: "Goals of users who never saw it",
  overLimit: "Users in unknown cohorts or splits past the limit",
};

function cohortTable(cohorts: readonly CohortResult[], goal: string | undefined, hasControl: boolean): Html {
  const hasValues = goal !== undefined && cohorts.some(({ goals }) => goals[goal]!.value !== 0);
  const goalHeadings = [
    "Converted",
    "Rate",
    "Change",
    "Likely range",
    ...(hasValues ? ["Value per user"] : []),
  ];

  function row({ name, users, goals }: CohortResult, index: number): Html {
    const result = goal === undefined ? undefined : goals[goal];
    return html`<tr>
      <th scope="row">${name} ${hasControl && index === 0 && html`<span class="tag">control</span>`}</th>
      <td>${whole(users)}</td>
      ${
        result &&
        html`<td>${whole(result.conversions)}</td>
          <td>${percent(result.rate)}</td>
          <td class="${result.outcome}">
            ${change(result.lift)}${result.outcome && (result.outcome === "better" ? " ▲" : " ▼")}
          </td>
          <td>${range(result.interval)}</td>
          ${hasValues && html`<td>${amount(result.valuePerUser)}</td>`}`
      }
    </tr>`;
  }

  const headings = ["Cohort", "Users", ...(goal === undefined ? [] : goalHeadings)];
  return html`<div class="scroll" tabindex="0">
    <table>
      <thead>
        <tr>
          ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${cohorts.map(row)}
      </tbody>
    </table>
  </div>`;
}

const tabs = (
  label: string,
  names: readonly string[],
  chosen: string | undefined,
  to: (name: string) => string,
): Html =>
  html`<nav class="tabs">
    <h2>${label}</h2>
    ${names.map((name) => html`<a href="${to(name)}" aria-current="${String(name === chosen)}">${name}</a>`)}
  </nav>`;

function breakDown(results: Results, goal: string | undefined, to: LinkTo): Html {
  const segment = ({ value, cohorts, srm }: Segment): Html =>
    html`<h3>
        ${value ?? html`<i>Not known</i>`} ${srm.alarm && html`<span class="tag worse">split mismatch</span>`}
      </h3>
      ${cohortTable(cohorts, goal, results.status !== "unpublished")}`;
  return html`<section class="card" id="break-down">
    ${tabs("Break down by", results.dimensions, results.by, (by) => `${to({ by })}#break-down`)}
    ${results.segments?.map(segment)}
    ${results.segments && html`<p class="hint">Ranges are wider here, because among many segments one will stand out by chance.</p>`}
  </section>`;
}

function checks({ srm, splits, leftOut }: Results, hasUsers: boolean): Html | false {
  const p = srm.p < 0.0001 ? "p < 0.0001" : `p = ${srm.p.toPrecision(2)}`;
  const counts = Object.entries(LEFT_OUT).filter(([kind]) => leftOut[kind as keyof LeftOut] > 0);
  if (!hasUsers && counts.length === 0) return false;
  return html`<section class="card">
    <h2>Checks</h2>
    <ul>
      <li class="${srm.alarm ? "worse" : ""}">
        The cohorts' sizes ${srm.alarm ? "do not fit" : "fit"} the planned split (${p}).
      </li>
      ${splits > 1 && html`<li>The split changed during the run. “Change” compares users under the same split, so trust it over the plain rates.</li>`}
      ${counts.map(([kind, label]) => html`<li>${label}, left out: ${whole(leftOut[kind as keyof LeftOut])}.</li>`)}
      ${counts.length === 0 && html`<li>Nothing was left out.</li>`}
    </ul>
  </section>`;
}

export function experimentPage(results: Results, view: View): Html {
  const { experiment, verdict, goals, cohorts, runs, status } = results;
  const goal = goals.find((name) => name === view.goal) ?? goals[0];
  const to: LinkTo = (changes) =>
    link("experiment", { name: experiment, ...view, by: results.by, ...changes });
  const hasUsers = usersIn(results) > 0;
  const salts = [...new Set([...runs, results.salt])];

  const content = html`<div class="heading">
      <h1>${experiment} <span class="tag">${status}</span></h1>
      <a class="button" href="${to({ format: "csv" })}">Download CSV</a>
    </div>
    ${salts.length > 1 && tabs("Run", salts, results.salt, (salt) => to({ salt }))}
    <section class="card verdict ${verdict.kind}">
      <h2>${verdict.headline}</h2>
      <p>${verdict.detail}</p>
    </section>
    <section class="card">
      ${goal !== undefined && tabs("Goal", goals, goal, (name) => to({ goal: name }))}
      ${cohortTable(cohorts, goal, status !== "unpublished")}
      ${goal !== undefined && intervalPlot(cohorts, goal)}
    </section>
    ${
      hasUsers &&
      goal !== undefined &&
      html`<section class="card">
        <h2>Conversion over time</h2>
        ${timelinePlot(results.timeline, goal)}
      </section>`
    }
    ${hasUsers && breakDown(results, goal, to)} ${checks(results, hasUsers)}`;
  return layout(experiment, content, { notice: results.notice });
}

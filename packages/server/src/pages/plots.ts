import { html } from "hono/html";
import { change, percent, range } from "../results/numbers.js";
import type { CohortResult, GoalResult, TimelinePoint } from "../results/types.js";
import type { Html } from "./layout.js";

// Places are in percent, so that a plot fits any width while its text keeps its size.
const at = (share: number): string => `${(100 * share).toFixed(2)}%`;
const COLOURS = 6;

/** Each cohort's lift and interval, on one axis with the control in the middle. */
export function intervalPlot(cohorts: readonly CohortResult[], goal: string): Html | false {
  const rows = cohorts
    .map(({ name, goals }) => ({ name, ...goals[goal]! }))
    .filter(({ interval }) => interval);
  if (rows.length === 0) return false;
  const widest = Math.max(...rows.flatMap(({ interval }) => interval!.map(Math.abs)));
  const reach = Math.min(1, Math.ceil(widest * 21) / 20);
  const place = (lift: number): string => at(0.5 + Math.max(-1, Math.min(1, lift / reach)) / 2);

  const row = ({ name, lift, interval, outcome }: GoalResult & { name: string }): Html =>
    html`<span>${name}</span>
      <svg height="34" class="${outcome ?? "unsure"}" role="img" aria-label="${range(interval)}">
        <line class="zero" x1="50%" x2="50%" y1="0" y2="34" />
        <line class="interval" x1="${place(interval![0])}" x2="${place(interval![1])}" y1="17" y2="17" />
        <circle cx="${place(lift!)}" cy="17" r="6" />
      </svg>`;

  return html`<figure class="intervals">
      ${rows.map(row)} <span></span>
      <div class="axis">
        <span>${change(-reach)}</span><span>no change</span
        ><span>${change(reach)}${widest > reach && " or more"}</span>
      </div>
    </figure>
    <p class="hint">
      The dot is the best guess, and the true change very likely lies within the bar. A bar that crosses the
      middle is not yet an answer.
    </p>`;
}

function dateLabel(time: number, span: number): string {
  const clock = span < 3 * 86_400_000 ? ({ timeStyle: "short", hourCycle: "h23" } as const) : {};
  return new Date(time).toLocaleString("en-US", { dateStyle: "medium", timeZone: "UTC", ...clock });
}

/** Each cohort's conversion rate so far, over time. */
export function timelinePlot(points: readonly TimelinePoint[], goal: string): Html {
  if (points.length < 2) return html`<p class="hint">This plot needs users from more than one minute.</p>`;
  const [start, end] = [points[0]!.time, points.at(-1)!.time];
  const series = points[0]!.cohorts.map(({ name }, index) => ({
    name,
    colour: `colour-${index % COLOURS}`,
    rates: points.flatMap(({ time, cohorts }) => {
      const { users, conversions } = cohorts[index]!;
      return users > 0 ? { time, rate: conversions[goal]! / users } : [];
    }),
  }));
  const top = Math.min(
    1,
    1.1 * Math.max(0.001, ...series.flatMap(({ rates }) => rates.map(({ rate }) => rate))),
  );
  const path = (rates: { time: number; rate: number }[]): string =>
    rates
      .map(
        ({ time, rate }) =>
          `${((100 * (time - start)) / (end - start)).toFixed(2)},${(100 - (100 * rate) / top).toFixed(2)}`,
      )
      .join(" ");

  return html`<figure class="timeline">
      <div class="scale"><span>${percent(top)}</span><span>${percent(top / 2)}</span><span>0%</span></div>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label="Conversion over time">
        <path class="grid" d="M0 0H100M0 50H100M0 100H100" />
        ${series.map(({ colour, rates }) => html`<polyline class="${colour}" points="${path(rates)}" />`)}
      </svg>
      <span></span>
      <div class="axis">
        <span>${dateLabel(start, end - start)}</span><span>${dateLabel(end, end - start)} UTC</span>
      </div>
    </figure>
    <p class="legend">
      ${series.map(({ name, colour }) => html`<span><b class="${colour}">━</b> ${name}</span>`)}
    </p>`;
}

import { html } from "hono/html";
import { change, range } from "../model/numbers.js";
import type { Results, Stop } from "../model/results.js";
import { type Axis, type Estimate, liftAxis, reachOf, timeAxis } from "./axes.js";
import type { Html } from "./layout.js";
import type { Mark } from "./measures.js";

type Point = Estimate & { time: number };

/** Early intervals are huge, so the axis goes by the later half, and the early ones run off the plot. */
const laterHalf = (points: readonly Point[]): Point[] => points.slice(Math.floor(points.length / 2));

/** The unbroken stretches of points that have this figure. */
function stretchesOf(points: readonly Point[], figure: keyof Estimate): Point[][] {
  const stretches: Point[][] = [[]];
  for (const point of points) {
    if (point[figure] === null) stretches.push([]);
    else stretches.at(-1)!.push(point);
  }
  return stretches.filter((stretch) => stretch.length > 1);
}

/** A stop is a shaded band with a line where it began. One that still lasts is a line at the end. */
function stopBand({ from, to }: Stop, x: Axis): Html | false {
  const [start, end] = [from, to ?? from].map((time) => Math.min(Math.max(x.place(time), 0), 100)) as [
    number,
    number,
  ];
  return (
    x.place(to ?? Infinity) > 0 &&
    html`<g class="stop">
      <title>The run was stopped</title>
      <rect x="${start}%" width="${(end - start).toFixed(2)}%" height="100%" />
      <line x1="${start}%" x2="${start}%" y1="0" y2="100%" />
    </g>`
  );
}

/** What all plots of a page share. */
interface Frame {
  x: Axis;
  y: Axis;
  mark: Mark | undefined;
  stops: readonly Stop[];
}

function plot(name: string, points: readonly Point[], { x, y, mark, stops }: Frame): Html {
  const down = (lift: number): string => (100 - y.place(lift)).toFixed(2);
  const path = (stretch: readonly Point[], pick: (point: Point) => number): string =>
    stretch.map((point) => `${x.place(point.time)},${down(pick(point))}`).join(" ");
  const level = (kind: string, lift: number): Html =>
    html`<line class="${kind}" x1="0" x2="100%" y1="${down(lift)}%" y2="${down(lift)}%" />`;
  const outline = (stretch: readonly Point[]): string =>
    `${path(stretch, ({ interval }) => interval![0])} ${path(stretch.toReversed(), ({ interval }) => interval![1])}`;
  const { time, lift, interval } = points.at(-1)!;
  const summary = `Now ${change(lift)}${interval ? `, likely ${range(interval)}` : ""}`;

  return html`<figure>
    <figcaption>${name}</figcaption>
    <svg role="img" aria-label="The change in ${name} over time. ${summary}">
      ${y.ticks.map(
        ({ value, label }) =>
          html`${level(value === 0 ? "zero" : "grid", value)}
            <text class="y" x="-6" y="${down(value)}%" dy="4">${label}</text>`,
      )}
      ${x.ticks.map(({ value, label }) => {
        const at = `${x.place(value)}%`;
        return html`<line class="grid" x1="${at}" x2="${at}" y1="0" y2="103%" />
          <text class="x" x="${at}" y="100%" dy="19">${label}</text>`;
      })}
      ${stops.map((stop) => stopBand(stop, x))} ${mark && level("mark", mark.lift)}
      <svg class="data" viewBox="0 0 100 100" preserveAspectRatio="none">
        ${stretchesOf(points, "interval").map((stretch) => html`<polygon points="${outline(stretch)}" />`)}
        ${stretchesOf(points, "lift").map((stretch) => html`<polyline points="${path(stretch, (point) => point.lift!)}" />`)}
      </svg>
      ${lift !== null && html`<circle cx="${x.place(time)}%" cy="${down(lift)}%" r="4" />`}
    </svg>
  </figure>`;
}

/** The lift and its interval as they stood. Each cohort has a plot of its own, so that none needs a colour. */
export function liftOverTime({ timeline, stops }: Results, mark: Mark | undefined): Html | false {
  const first = timeline.findIndex(({ cohorts }) => cohorts.some(({ lift }) => lift !== null));
  const shown = first < 0 ? [] : timeline.slice(first);
  if (shown.length < 2) return false;
  const series = shown[0]!.cohorts
    .map(({ name }, index) => ({
      name,
      points: shown.map(({ time, cohorts }): Point => ({ ...cohorts[index]!, time })),
    }))
    .filter(({ points }) => points.some(({ lift }) => lift !== null));
  const x = timeAxis(shown[0]!.time, shown.at(-1)!.time);
  const lifts = [...series.flatMap(({ points }) => laterHalf(points).flatMap(reachOf)), mark?.lift ?? 0];
  // Room on both sides of zero shows when an interval left it.
  const room = Math.min(0.1 * Math.max(...lifts.map(Math.abs)), 1);
  const y = liftAxis([...lifts, room, -room]);

  return html`<h3>
      The change over time
      <small
        >as it stood on each date (UTC), with its likely
        range${stops.length > 0 && "; stops are marked in amber"}</small
      >
    </h3>
    <div class="timeline">
      ${series.map(({ name, points }) => plot(name, points, { x, y, mark, stops }))}
    </div>`;
}

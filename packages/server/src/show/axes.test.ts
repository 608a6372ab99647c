import { expect, it } from "vitest";
import { liftAxis, reachOf, timeAxis } from "./axes.js";

const labelsOf = ({ ticks }) => ticks.map(({ label }) => label).join(" | ");

it.each([
  [[0.16, 0.404], "0% | +10% | +20% | +30% | +40% | +50%"],
  [[-0.013, 0.004], "−1.5% | −1% | −0.5% | 0% | +0.5%"],
  [[0], "0% | +0.05% | +0.1%"],
  [reachOf({ lift: -0.2, interval: [-0.99, 115] }), "−100% | −50% | 0% | +50% | +100%"],
  [reachOf({ lift: 9, interval: [2, 900] }), "0% | +500% | +1,000% | +1,500% | +2,000%"],
])("lifts of %j get round ticks", (lifts, labels) => {
  expect(labelsOf(liftAxis(lifts))).toBe(labels);
});

it.each([
  ["2026-03-04T10:07Z", "2026-03-04T10:49Z", "10:10 | 10:20 | 10:30 | 10:40"],
  ["2026-03-04T17:00Z", "2026-03-05T13:00Z", "18:00 | Mar 5 | 06:00 | 12:00"],
  ["2026-03-04T06:00Z", "2026-03-29T00:00Z", "Mar 9 | Mar 16 | Mar 23"],
])("the time from %s to %s gets round ticks", (start, end, labels) => {
  expect(labelsOf(timeAxis(Date.parse(start), Date.parse(end)))).toBe(labels);
});

import { expect, it } from "vitest";
import { exposure, serve } from "#testing/server";
import { userIds } from "#testing/settings";
import { calendar, either, pageOf, shared } from "#testing/shared-goals";

/**
 * The date is day 10, and 400 users come each day until day 9. With `buyers` in b at 23%, against 20% in a, only the final
 * reading finds a difference. `steps` has, by day, what is published or done.
 */
async function runUntil(lastDay, steps = {}, { buyers = 23, goals = ["buy"] } = {}) {
  const { day, goTo } = calendar();
  const settingsWith = ({ date, metrics, ...e }) => ({
    goals,
    metrics,
    experiments: {
      e: { cohorts: ["a", "b"], goals: ["buy"], decideAt: date && new Date(day(date)).toISOString(), ...e },
    },
  });
  const server = await serve();
  for (let today = 0; today <= lastDay; today++) {
    goTo(today);
    const step = { 0: { date: 10 }, ...steps }[today];
    if (typeof step === "string") await server.admin("/v1/experiments/e/pause", { method: step });
    else if (step) expect((await server.publish(settingsWith(step))).status).toBe(200);
    if (today < 1 || today > 9) continue;
    await server.sendAll(
      userIds(400).flatMap((id, index) => [
        exposure(`${today}-${id}`, either(index)),
        ...((index >> 1) % 100 < (index % 2 ? buyers : 20) ? [shared(`${today}-${id}`)] : []),
      ]),
    );
  }
  return { server, day, results: await server.results() };
}

it("reads a run as of its date, with a narrower interval, whatever comes later", async () => {
  const { server, day, results } = await runUntil(10);
  expect(results).toMatchObject({
    asOf: day(10),
    decideAt: { time: day(10), status: "final" },
    verdict: { winner: "b" },
  });
  await server.sendAll(userIds(400).map((id, index) => shared(`1-${id}`, { time: day(10.5), value: index })));
  const later = await server.results();
  expect([later.cohorts, later.leftOut.afterStop]).toEqual([results.cohorts, 400]);
  expect(later.timeline.at(-1).cohorts[1].interval).toEqual(results.cohorts[1].metrics.buy.interval);
  expect(await pageOf(server)).toContain("This is the final reading");
});

it.each([
  ["waiting", 9, {}, "The final reading is on"],
  ["final", 12, { 0: { date: 5 }, 1: { date: 10 } }, "final reading, as of"],
  ["final", 12, { 0: {}, 1: { date: 10 } }, "final reading, as of"],
  ["final", 12, { 10: { date: 20 } }, "final reading, as of"],
  [
    "final",
    12,
    { 10: "PUT", 11: { metrics: { buy: { better: "lower" } }, guardrails: { buy: 0 } } },
    "final reading, as of",
  ],
  ["final", 12, { 4: "PUT", 5: "DELETE" }, "final reading, as of"],
  ["before-start", 9, { 0: { date: -5 } }, "passed before the run"],
  ["ignored", 12, { 0: {}, 2: { date: 10 } }, "after the run had 100 users"],
  ["withdrawn", 12, { 2: { date: 11 } }, "moved or removed"],
  ["withdrawn", 12, { 2: {}, 3: { date: 10 } }, "moved or removed"],
  ["missed", 12, { 9: "PUT", 11: "DELETE" }, "was stopped when it came"],
  ["missed", 12, { 9: { date: 10, status: "finished", winner: "a" } }, "was stopped when it came"],
])("a date is %s on day %i after %j", async (status, lastDay, steps, text) => {
  const { server, results } = await runUntil(lastDay, steps);
  expect([results.decideAt.status, results.verdict.kind]).toEqual([
    status,
    status === "final" ? "winner" : "too-early",
  ]);
  expect(await pageOf(server)).toContain(text);
});

it("keeps only a fifth of the risk for a date that was withdrawn, and all of it for one that is ignored", async () => {
  const lowEnd = async (steps) => (await runUntil(9, steps)).results.cohorts[1].metrics.buy.interval[0];
  const [without, waiting] = [await lowEnd({ 0: {} }), await lowEnd({})];
  expect(waiting).toBeLessThan(without);
  expect([await lowEnd({ 2: {} }), await lowEnd({ 0: {}, 2: { date: 10 } })]).toEqual([waiting, without]);
});

it.each([
  [
    {},
    20,
    {
      kind: "control-wins",
      reason: "no-difference",
      detail: expect.stringContaining("may be anything from"),
    },
  ],
  [
    { metrics: { buy: { windowDays: 30 } } },
    23,
    { kind: "no-comparison", detail: expect.stringContaining("too few users") },
  ],
  [
    { goals: ["buy", "error"], guardrails: { error: 5 } },
    23,
    { kind: "no-comparison", detail: expect.stringContaining("guardrail on “error”") },
  ],
])("a final reading never says too early: %j", async (fields, buyers, verdict) => {
  const { results } = await runUntil(10, { 0: { date: 10, ...fields } }, { buyers });
  expect(results.verdict).toMatchObject(verdict);
});

it("keeps a final reading when a goal is marked external afterwards", async () => {
  const { server } = await runUntil(10);
  await server.publish({
    goals: [{ name: "buy", external: true }],
    experiments: { e: { cohorts: ["a", "b"], goals: ["buy"] } },
  });
  expect((await server.results()).verdict.winner).toBe("b");
});

it("waits with the final reading until an external goal has arrived up to the date", async () => {
  const { server, day, results } = await runUntil(12, {}, { goals: [{ name: "buy", external: true }] });
  expect([results.decideAt.status, results.verdict.kind]).toEqual(["awaiting-events", "too-early"]);
  await server.sendAll([shared("stranger", { time: day(11) })]);
  expect((await server.results()).verdict.kind).toBe("winner");
});

it.each([
  [true, { minimumLift: 25 }],
  [false, { minimumLift: 10 }],
  [false, { minimumLift: 25, metrics: { buy: { windowDays: 4 } }, date: 9 }],
])("says whether the date will bring enough users: %s with %j", async (willSuffice, fields) => {
  const { server, results } = await runUntil(6, { 0: { date: 10, ...fields } }, { buyers: 20 });
  expect(results.decideAt.willSuffice).toBe(willSuffice);
  expect((await pageOf(server)).includes("it will not bring enough users")).toBe(!willSuffice);
});

import { expect, it } from "vitest";
import { exposure, goal, onEachDatabase, serve } from "#testing/server";
import { userIds } from "#testing/settings";
import { calendar, either, pageOf } from "#testing/shared-goals";
import { openDatabase } from "../store/sql/open.js";

const AB = { cohorts: ["a", "b"], goals: ["buy"] };
const finished = (winner) => ({ status: "finished", winner });

/** Publishes each of the settings on a day of its own, from day 0 on. Gives the stops of `e`, by day. */
async function stopsAfter(revisions, path = "e") {
  const { day, goTo } = calendar();
  const server = await serve();
  for (const [index, experiments] of revisions.entries()) {
    goTo(index);
    const whole = Object.entries(experiments).map(([name, fields]) => [name, { ...AB, ...fields }]);
    expect((await server.publish({ experiments: Object.fromEntries(whole) })).status).toBe(200);
  }
  const dayOf = (time) => time && (time - day(0)) / (day(1) - day(0));
  return (await server.results(path)).stops.map(({ from, to, reason, by }) => [
    dayOf(from),
    dayOf(to),
    by ?? reason,
  ]);
}

const needs = (name) => ({ requires: { [name]: ["b"] } });

it.each([
  ["a draft before its start", [{ e: { status: "draft" } }, { e: {} }], []],
  ["a run that never ran", [{ e: { status: "draft" } }, { e: finished("a") }], []],
  [
    "each status",
    [{ e: {} }, { e: { status: "paused" } }, { e: {} }, { e: { status: "draft" } }, { e: finished("b") }],
    [
      [1, 2, "paused"],
      [3, null, "finished"],
    ],
  ],
  [
    "leaving the settings, and another salt",
    [{ e: {} }, { other: {} }, { e: {} }, { e: { salt: "new" } }, { e: {} }],
    [
      [1, 2, "removed"],
      [3, 4, "removed"],
    ],
  ],
  [
    "a required experiment that finishes",
    [{}, finished("b"), finished("a")].map((gate) => ({ e: needs("gate"), gate })),
    [[2, null, "gate"]],
  ],
  [
    "a requirement of a requirement",
    [{}, { status: "paused" }, { salt: "new" }].map((far) => ({ e: needs("gate"), gate: needs("far"), far })),
    [[1, 2, "gate"]],
  ],
])("finds the stops in %s", async (_, revisions, stops) =>
  expect(await stopsAfter(revisions)).toEqual(stops),
);

it("keeps the verdict of a finished test, and says what was shipped after it is retired", async () => {
  const { day, goTo } = calendar();
  const metrics = { buy: { windowDays: 7 } };
  const server = await serve({ metrics, experiments: { e: AB } });
  goTo(10);
  // In a, 40% buy on day 6. In b, 28% buy at once.
  await server.sendAll(
    userIds(6000).flatMap((id, index) => {
      const [cohort, exposed] = [either(index), index / 600];
      const [bought, share] = cohort === "a" ? [exposed + 6, 10] : [exposed, 7];
      const buys = (index >> 1) % 25 < share && bought <= 10;
      return [
        exposure(id, cohort, { time: day(exposed) }),
        ...(buys ? [goal(id, cohort, { time: day(bought) })] : []),
      ];
    }),
  );
  const { verdict, cohorts } = await server.results();
  expect(verdict).toMatchObject({ kind: "control-wins", reason: "worse" });

  await server.publish({ metrics, experiments: { e: { ...AB, ...finished("a") } } });
  await server.admin("/v1/experiments/e/pause", { method: "PUT" });
  const paused = await pageOf(server);
  expect([paused.includes("“a” was shipped"), paused.includes('class="action"')]).toEqual([true, false]);
  expect(paused).not.toContain("have been changed");
  goTo(17);
  const over = { e: { ...AB, ...finished("a") } };
  await server.publish({ metrics: { buy: { windowDays: 1 } }, experiments: over });
  expect(await pageOf(server)).toContain("The metrics or rules of the verdict have been changed");
  await server.publish({ metrics, experiments: over });
  goTo(18);
  await server.publish({ experiments: { other: AB } });
  goTo(60);
  const later = await server.results();
  expect(later).toMatchObject({ status: "removed", shipped: "a", asOf: day(10), verdict, cohorts });
  expect(await pageOf(server)).toMatch(
    /“a” was shipped.*as of <time[^>]*>2026-01-15 00:00 UTC.*class="stop"/,
  );
});

onEachDatabase((newDatabase) => {
  it("remembers a pause that an earlier server lifts, and stops what requires the experiment", async () => {
    const server = await serve(
      { experiments: { e: { ...AB, ...needs("gate") }, gate: AB } },
      { db: await newDatabase() },
    );
    const { since } = await (await server.admin("/v1/experiments/gate/pause", { method: "PUT" })).json();
    expect((await server.results()).stops).toEqual([
      { from: since, to: null, reason: "required", by: "gate" },
    ]);
    await server.sendAll([exposure("u", "a", { time: since - 1000 })]);
    expect(await pageOf(server)).toContain("Resume “gate”");
    await expect.poll(() => Date.now()).toBeGreaterThan(since + 2);
    const driver = await openDatabase(server.db);
    await driver.query("DELETE FROM expt_pauses WHERE experiment = $1", "gate").finally(driver.close);
    const { asOf, stops } = await server.results();
    expect([asOf, stops.length, stops[0].from]).toEqual([null, 1, since]);
    expect(stops[0].to).toBeLessThanOrEqual(Date.now() + 1);
  });
});

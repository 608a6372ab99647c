import { expect, it } from "vitest";
import { compile, everybodyIn } from "#testing/settings";
import { createServing } from "./served.js";

/** Each look-up reads the pauses at once, and its answer then takes as long as `database.delay` says. */
async function setUp(settings = compile(everybodyIn("a"))) {
  const database = { held: new Map(), delay: undefined, asked: 0 };
  async function all() {
    const held = new Map(database.held);
    database.asked++;
    await database.delay;
    return held;
  }
  const serving = createServing({ current: async () => ({ revision: 1, digest: "d", settings }) }, { all });
  await serving.fresh();
  return { database, serving };
}

it("a poll after a pause does not share a look-up from before it", async () => {
  const { database, serving } = await setUp();
  const early = serving.quick();
  database.held.set("e", 1);
  const late = await Promise.all([serving.quick(), serving.quick(), serving.quick()]);
  await early;
  expect([late.map(({ pauses }) => pauses.size), database.asked]).toEqual([[1, 1, 1], 3]);
});

it("the last known settings serve while the database is silent, and its late answer undoes nothing", async () => {
  const { database, serving } = await setUp();
  let answer;
  database.delay = new Promise((resolve) => (answer = resolve));
  expect((await serving.quick()).revision).toBe(1);
  const slow = serving.fresh();

  database.delay = undefined;
  database.held.set("e", 1);
  await serving.fresh();
  answer();
  expect((await slow).settings.experiments.e.status).toBe("paused");
});

it("a pause also stops an experiment that keeps its true status for newer runtimes", async () => {
  const e = { cohorts: [], status: "paused", needs: { features: ["bucketBy"], status: "running" } };
  const { database, serving } = await setUp({ format: 1, experiments: { e } });
  database.held.set("e", 1);
  const { needs } = JSON.parse((await serving.quick()).body).experiments.e;
  expect(needs).toEqual({ features: ["bucketBy"], status: "paused" });
});

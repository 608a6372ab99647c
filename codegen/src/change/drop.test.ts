import { createClient } from "@expt/runtime";
import { expect, it } from "vitest";
import { createProject } from "#testing/project";
import { releasedRuntimes } from "#testing/released";
import { compile, userIds } from "#testing/settings";
import { rebalance } from "../commands/rebalance.js";

const RUNTIMES = { today: { createClient }, ...releasedRuntimes };

function experimentWith(fields = {}) {
  const project = createProject({
    "experiments.json": { experiments: { e: { cohorts: ["a", "b", "c"], ...fields } } },
  });
  return {
    project,
    compiled: () => compile(JSON.parse(project.read("experiments.json"))),
    rebalance: (pairs, options) =>
      rebalance("e", pairs, { settings: project.path("experiments.json"), ...options }),
  };
}

/** The cohorts of users who took part under `first` and have a record of it, once the settings are `next`. */
function cohortsAfter(runtime, first, next) {
  const [before, after] = [first, next].map((settings) => runtime.createClient({ settings }));
  return userIds(300).map((userId) => {
    const cohort = before.forUser(userId).getVariation("e");
    const userStorageData = [{ userId, experiment: "e", cohort }];
    return `${cohort} to ${after.forUser(userId, {}, { userStorageData }).getVariation("e")}`;
  });
}

it.each(Object.keys(RUNTIMES))(
  "stored users keep an emptied cohort until it is dropped, in the runtime %s",
  (name) => {
    const movesOf = (first, next) => [...new Set(cohortsAfter(RUNTIMES[name], first, next))].sort();
    const experiment = experimentWith();
    const first = experiment.compiled();

    const { problems } = experiment.rebalance(["a=1", "b=0", "c=1"]);
    expect(problems.map(({ message }) => message)).toEqual([
      expect.stringMatching(/Stored users keep "b".*--drop b/),
    ]);
    expect(movesOf(first, experiment.compiled())).toEqual(["a to a", "b to b", "c to c"]);
    experiment.rebalance([], { drop: ["b"] });
    expect(movesOf(first, experiment.compiled())).toEqual(["a to a", "b to a", "b to c", "c to c"]);

    const atOnce = experimentWith();
    expect(atOnce.rebalance([], { drop: ["b"] }).data).toMatchObject({ switched: 0, joined: 0 });
    expect(movesOf(first, atOnce.compiled())).toEqual(["a to a", "b to null", "c to c"]);
  },
);

it("drops several cohorts with new weights, and says when the control changes", async () => {
  const { project, compiled } = experimentWith({ cohorts: ["a", "b", "c", "d"] });
  const { code, stderr } = await project.cli("rebalance", "e", "b=1", "c=1", "--drop", "a", "--drop", "d");
  expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringContaining('"a" was the control') });
  expect(compiled().experiments.e.cohorts).toEqual([
    { name: "b", buckets: [[0, 4999]] },
    { name: "c", buckets: [[5000, 9999]] },
  ]);
});

it.each([
  [{}, [], ["bb"], 'Did you mean "b"?'],
  [{}, ["a=1", "b=1"], ["b"], "cannot both"],
  [{}, [], ["a", "b", "c"], "every cohort"],
  [{ whitelist: [{ users: ["qa"], cohort: "b" }] }, [], ["b"], "the whitelist names it"],
  [{ status: "finished", winner: "b" }, [], ["b"], "it is the winner"],
])("refuses with %j, %j and --drop %j, and writes nothing", (fields, pairs, drop, message) => {
  const experiment = experimentWith(fields);
  const text = experiment.project.read("experiments.json");
  expect(() => experiment.rebalance(pairs, { drop })).toThrow(message);
  expect(experiment.project.read("experiments.json")).toBe(text);
});

it("diff says that a dropped cohort's stored users leave, and not that they stay", async () => {
  const experiment = experimentWith();
  experiment.project.write("before.json", experiment.project.read("experiments.json"));
  experiment.rebalance([], { drop: ["b"] });
  expect(
    await experiment.project.cli("diff", "before.json", "experiments.json", "--fail-on-switch"),
  ).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('"b" is dropped, so its stored users lose it'),
    stderr: "",
  });
});

import { expect, test } from "vitest";
import { createProject, TSCONFIG } from "#testing/project";
import { model } from "#testing/settings";
import { findingsOf } from "../change/findings.js";

const SETTINGS = {
  goals: ["purchase", "signup", "visit", { name: "renewal", external: true }],
  experiments: { map_size: { cohorts: ["small", "big"], goals: ["purchase", "signup", "renewal", "zoom"] } },
};

const SET_UP = `import { createExperiments } from "@expt/next";
import { createHooks } from "@expt/next/client";
import { createBindings } from "@expt/react";
import { createClient } from "@expt/runtime";
import { settings } from "./experiments.gen.js";
export const client = createClient({ settings });
export const user = client.forUser("u");
export const { useTrack } = createBindings(settings);
export const next = createExperiments({ settings });
export const hooks = createHooks();
`;

async function projectWith(code, extension = "ts") {
  const compilerOptions = { ...TSCONFIG.compilerOptions, lib: ["es2022", "dom"], allowJs: true };
  const project = createProject({
    "experiments.json": SETTINGS,
    "tsconfig.json": { ...TSCONFIG, compilerOptions },
    [`src/set-up.${extension}`]: SET_UP,
    [`src/app.${extension}`]: `import { client, hooks, next, user, useTrack } from "./set-up.js";\n${code}\n`,
  });
  for (const name of ["react", "next"]) project.link(`@expt/${name}`, `packages/${name}`);
  await project.cli();
  return project;
}

const problemsIn = async (project) =>
  JSON.parse((await project.cli("check", "--format", "json")).stdout).problems.map(
    ({ line, message }) => `${line} ${message}`,
  );

test("check misses a shared goal that nothing tracks, unless it is external, and usages lists the calls", async () => {
  const project = await projectWith(`user.activate("map_size");
client.track("u", "purchase", { time: 1, consent: true, bucketBy: {} });
useTrack()("zoom");
user.track("visit");`);
  expect(await problemsIn(project)).toEqual([
    expect.stringMatching(/The goal "signup" of "map_size" is never tracked. .* mark it "external"/),
  ]);
  const { experiments } = JSON.parse((await project.cli("usages", "--format", "json")).stdout);
  expect(experiments.map_size.map(({ line, call }) => `${line} ${call}`)).toEqual([
    "2 activate",
    "3 track",
    "4 track",
  ]);
});

test.each(["ts", "js"])("check finds wrong goals and options in a .%s file", async (extension) => {
  const project = await projectWith(
    `client.track("u", "purchse");
client.track("u", "zoom");
const { track } = next; track("u", "visti");
useTrack()("singup");
const send = hooks.useTrack(); send("renewl");
const options = { value: 1, tiem: 1 }; client.track("u", "purchase", options);
for (const goal of ["visit", "vsit"]) hooks.useTrack()(goal);
user.activate("map_size");`,
    extension,
  );
  expect((await problemsIn(project)).filter((problem) => !problem.includes("never tracked"))).toEqual([
    expect.stringMatching(/^2 There is no shared goal "purchse".* Did you mean "purchase"/),
    expect.stringMatching(/^3 "zoom" is not a shared goal/),
    expect.stringMatching(/^4 .* Did you mean "visit"/),
    expect.stringMatching(/^5 .* Did you mean "signup"/),
    expect.stringMatching(/^6 .* Did you mean "renewal"/),
    expect.stringMatching(/^7 .*"tiem".*"time"/),
    expect.stringMatching(/^8 There is no goal "vsit".* Did you mean "visit"/),
  ]);
});

test("retire keeps shared goals and their track calls, and removes the experiment's own", async () => {
  const kept = `client.track("u", "purchase");
user.track("purchase", { value: 1 });
next.track("u", "signup");
useTrack()("signup");
hooks.useTrack()("renewal");`;
  const project = await projectWith(`${kept}
user.track("zoom");
useTrack()("zoom");
export const width = user.inCohort("map_size", "big") ? 120 : 60;`);
  const { code, output } = await project.cli("retire", "map_size", "--winner", "big", "--write");
  expect(code, output).toBe(0);
  expect(project.read("src/app.ts")).toContain(`${kept}\nexport const width = 120;`);
  expect(JSON.parse(project.read("experiments.json"))).toEqual({ goals: SETTINGS.goals, experiments: {} });
  expect(await problemsIn(project)).toEqual([]);
});

test("diff says when a running experiment's goal becomes shared, or stops being so", () => {
  const textsOf = (before, after) => findingsOf(model(before), model(after)).findings.map(({ text }) => text);
  const without = { ...SETTINGS, goals: SETTINGS.goals.slice(1) };
  expect(textsOf(without, SETTINGS)).toEqual([expect.stringMatching(/starts to take "purchase" as shared/)]);
  expect(textsOf(SETTINGS, without)).toEqual([expect.stringMatching(/no longer takes "purchase" as shared/)]);
  expect(textsOf(SETTINGS, { ...SETTINGS, goals: [...SETTINGS.goals, "other"] })).toEqual([]);
});

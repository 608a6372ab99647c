import { expect, it } from "vitest";
import { createProject } from "#testing/project";
import { compile } from "#testing/settings";
import { visibleChanges } from "./visible.js";

const settingsWith = (fields = {}, top = {}) => ({
  attributes: { plan: { type: "string" } },
  audiences: { free: { plan: "free" } },
  ...top,
  experiments: {
    e: {
      type: "feature-test",
      variables: { zoom: 1 },
      cohorts: ["a", { name: "b", variables: { zoom: 20 } }],
      ...fields,
    },
  },
});
const changesFrom = (before, after) =>
  visibleChanges("e", compile(before), compile(after)).map(({ text }) => text);
const FOR_FREE = { whitelist: [{ when: "free", cohort: "b" }] };
const listing = (...users) => ({ whitelist: [{ users, cohort: "b" }] });
const withB = (fields) => ({ cohorts: ["a", { name: "b", variables: { zoom: 20 }, ...fields }] });

it.each([
  [{}, FOR_FREE, ['the whitelist now gives "b" to users with plan eq "free"']],
  [listing("x", "y"), listing("x"), ['the whitelist no longer gives "b" to 1 listed user']],
  [
    { ...listing("x"), status: "draft" },
    { ...listing("x"), status: "paused" },
    ['the whitelist no longer gives "b" to 1 listed user'],
  ],
  [
    listing("x"),
    { ...listing("x"), salt: "again" },
    ["its salt changes, so stored users lose their cohorts"],
  ],
  [{}, withB({ variables: { zoom: 90 } }), ['the variable "zoom" changes from 20 to 90 in "b"']],
  [
    {},
    { variables: { zoom: 2 } },
    [
      'the variable "zoom" changes from 1 to 2 in "a"',
      'the variable "zoom" changes from 1 to 2 for users without a cohort',
    ],
  ],
  [{}, { variables: { zoom: 1, label: "" } }, ['the variable "label" is added']],
  [{}, withB({ enabled: false }), ['the feature is turned off in "b"']],
  [{}, withB({ weight: 0 }), ['"b" gets no more users, but its stored users keep it']],
  [withB({ weight: 0 }), { cohorts: ["a"] }, ['"b" is dropped, so its stored users lose it']],
  [
    { status: "finished", winner: "b" },
    { status: "finished", winner: "b", audience: "free" },
    ['its audience changes from everybody to plan eq "free"'],
  ],
  [{}, { recheckAudience: false }, ["stored users who no longer fit its audience now keep their cohort"]],
  [{ audience: "free" }, { audience: { plan: "free" }, description: "The same" }, []],
])("from %j to %j", (before, after, expected) => {
  expect(changesFrom(settingsWith(before), settingsWith(after))).toEqual(expected);
});

it("sees a change of a named audience, of an attribute and of the whitelist's order", () => {
  const before = settingsWith(FOR_FREE);
  expect(
    changesFrom(before, settingsWith(FOR_FREE, { audiences: { free: { plan: "trial" } } }))[0],
  ).toContain("trial");
  const anyCase = { attributes: { plan: { type: "string", ignoreCase: true } } };
  expect(changesFrom(before, settingsWith(FOR_FREE, anyCase))[0]).toContain("in any case");
  const whitelist = [...FOR_FREE.whitelist, { when: { plan: { exists: true } }, cohort: "a" }];
  expect(
    changesFrom(settingsWith({ whitelist }), settingsWith({ whitelist: whitelist.toReversed() })),
  ).toEqual([expect.stringContaining("order")]);
});

it("diff lists them, and --fail-on-switch fails on a whitelist's condition but not on a variable", async () => {
  const project = createProject({
    "old.json": settingsWith(),
    "whitelist.json": settingsWith(FOR_FREE),
    "variable.json": settingsWith(withB({ variables: { zoom: 90 } })),
  });
  const diffTo = (file) => project.cli("diff", "old.json", file, "--fail-on-switch");
  expect(await diffTo("whitelist.json")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("e: the whitelist"),
  });
  expect(await diffTo("variable.json")).toMatchObject({
    code: 0,
    stdout:
      'e: the variable "zoom" changes from 20 to 90 in "b"\nThe buckets stay as they are, but users may see these changes.\n',
  });
});

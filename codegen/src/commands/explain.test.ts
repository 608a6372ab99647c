import { expect, test } from "vitest";
import { fixturePath } from "#testing/settings";
import { explain } from "./explain.js";

const ask = (experiment, user, ...attr) =>
  explain(experiment, { user, attr, settings: fixturePath("settings/everything.json") });

test("names the rule that decided", () => {
  expect(ask("map_size", "qa-1").data).toMatchObject({ cohort: "big", reason: "whitelist" });
  expect(ask("word_art_mode", "u-1").text).toMatch(/bucket is \d+, and "\w+" owns \d+ to \d+/);
  expect(ask("dark_mode", "u-2").text).toMatch(
    /outside the traffic: the bucket is \d+, but "enabled" owns 0 to 2499/,
  );
});

test("names each part of the audience that failed", () => {
  expect(ask("one_click", "u", "plan=free", "country=us").data.failures).toEqual([
    'plan must be "pro", but it is "free" (audience "paying")',
    "age must be at least 18, but it is not given",
  ]);
});

test("refuses what it cannot read", () => {
  expect(() => ask("one_clik", "u")).toThrow('Did you mean "one_click"?');
  expect(() => ask("one_click", "u", "contry=US")).toThrow('Did you mean "country"?');
  expect(() => ask("one_click", "u", "age=old")).toThrow("not a number");
});

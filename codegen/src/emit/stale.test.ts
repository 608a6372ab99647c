import { readFileSync } from "node:fs";
import { format } from "prettier";
import { expect, test } from "vitest";
import { fixture, fixturePath, model } from "#testing/settings";
import { emitDeclarations, emitJavaScript, emitTypeScript } from "./emit.js";
import { isStale, staleProblem } from "./stale.js";

const everything = model(fixture("settings/everything.json"));
const awkward = model({
  experiments: {
    404: { cohorts: ["it's", 'a"b', "x\\", "\u2028", "// no comment"], description: "one\n\n* two " },
    in: {
      cohorts: ["a"],
      goals: ["価格"],
      variables: { from: [1e21, -0.5, null], 価格: [{ as: [], 1: "" }] },
    },
  },
});
const code = emitTypeScript(everything);
const stale = (content, onDisk) => isStale({ path: "out", content, onDisk });

const STYLES = [
  {},
  {
    singleQuote: true,
    semi: false,
    useTabs: true,
    trailingComma: "none",
    arrowParens: "avoid",
    printWidth: 20,
  },
  {
    quoteProps: "consistent",
    bracketSpacing: false,
    endOfLine: "crlf",
    printWidth: 1000,
    objectWrap: "collapse",
  },
];

test.each(STYLES)("formatting with %j makes nothing stale", async (style) => {
  for (const settings of [everything, awkward, model({ experiments: {} })]) {
    for (const [content, parser] of [
      [emitTypeScript(settings), "typescript"],
      [emitDeclarations(settings), "typescript"],
      [emitJavaScript(settings, "module"), "babel"],
      [emitJavaScript(settings, "commonjs"), "babel"],
      [`${JSON.stringify(settings.compiled)}\n`, "json"],
    ]) {
      const formatted = await format(content.replaceAll("// prettier-ignore\n", ""), { ...style, parser });
      expect(formatted).not.toBe(content);
      expect(stale(content, formatted), formatted).toBe(false);
    }
  }
});

test("a file from the first release is fresh", () => {
  expect(stale(code, readFileSync(fixturePath("settings/everything.released.txt"), "utf8"))).toBe(false);
});

test.each([
  ['"off" | "on";', '(("off") | "on"),'],
  ['typeof text === "string"', '(typeof text === "string")'],
  ["number[]", "(number)[]"],
  ["format: 1", "'format': 1.0"],
  ['"Buy now"', '"Buy\\x20now"'],
])("%s may be written %s", (from, to) => {
  expect(code).toContain(from);
  expect(stale(code, code.replace(from, to))).toBe(false);
});

test.each([
  ["2499", "2500"],
  ['"Buy now"', '"Buy  now"'],
  ['"Buy now"', '"Buy; now"'],
  ["value: 18", 'value: "18"'],
  ["value: true", 'value: "true"'],
  ["label: string", 'label: "string"'],
  ["age?:", "age:"],
  ["[[0, 2499]]", "[[(0, 2499)]]"],
  ["[[0, 2499]]", "[[0, 2499,,]]"],
  ["sizes: []", "sizes: [,]"],
  ["format: 1,", "format: 1"],
  ["format: 1,", "format: 1;"],
  ["return typeof", "return\n typeof"],
  ["dark: boolean;", "dark: boolean"],
  ["cohorts.some((cohort) => cohort.name === text)", "cohorts.some"],
  ["Two letters.", "Three letters."],
  ["// Generated", "// @ts-nocheck\n// Generated"],
  ["export type GoalName", "// export type GoalName"],
  [/$/, "settings.experiments = {};"],
])("changing %s to %j is found", (from, to) => {
  expect(stale(code, code.replace(from, to))).toBe(true);
});

test("parentheses and quotes count where they change a type", () => {
  const content = emitTypeScript(awkward);
  expect(stale(content, content.replace("(number | null)[]", "number | null[]"))).toBe(true);
  expect(stale(content, content.replace('"404":', "404:"))).toBe(true);
});

test("changed or broken JSON is stale", () => {
  expect(['{ "a": 2 }', '{ "a": 1, }', ""].map((text) => stale('{"a":1}\n', text))).toEqual([
    true,
    true,
    true,
  ]);
});

test("the report shows the lines that matter, however the file is formatted", async () => {
  const edited = code.replaceAll("// prettier-ignore\n", "").replace('"off" | "on"', '"off" | "no"');
  const onDisk = await format(edited, { parser: "typescript", singleQuote: true, semi: false });
  const { message, line } = staleProblem({ path: "out.ts", content: code, onDisk });
  expect(message.split("\n").slice(1)).toEqual(["-  one_click: 'off' | 'no'", '+  one_click: "off" | "on";']);
  expect(onDisk.split("\n")[line - 1]).toContain("'no'");
});

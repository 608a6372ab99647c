import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, fixture, problemsOf } from "#testing/settings";

const attributes = {
  plan: { type: "string", values: ["free", "pro"] },
  name: { type: "string" },
  seats: { type: "number" },
  app: { type: "version" },
};
const withExperiment = (fields, top = {}) => ({
  attributes,
  experiments: { e: { cohorts: ["a", "big"], ...fields } },
  ...top,
});
const withAudience = (audience) => withExperiment({ audience });
const withVariable = (standard, value) =>
  withExperiment({ variables: { v: standard }, cohorts: ["a", { name: "b", variables: { v: value } }] });

test.each([
  [[], "The file is [], but should be an object"],
  [{}, "experiments is missing"],
  [withExperiment({}, { version: 2 }), "version is 2, but should be 1"],
  [withExperiment({ trafic: 5 }), 'Did you mean "traffic"?'],
  [withExperiment({ traffic: 101 }), "e.traffic is 101, but should be a percentage from 0 to 100"],
  [withExperiment({ traffic: "" }), 'e.traffic is ""'],
  [withExperiment({ traffic: "1,5" }), 'e.traffic is "1,5"'],
  [withExperiment({ status: "runing" }), 'Did you mean "running"?'],
  [withExperiment({ cohorts: [] }), "at least one cohort"],
  [withExperiment({ cohorts: undefined }), "e.cohorts is missing"],
  [withExperiment({ cohorts: ["a", "a"] }), "repeated name"],
  [withExperiment({ cohorts: ["a", "toString"] }), "reserves the name"],
  [withExperiment({ cohorts: [{ name: "a", weight: 0 }] }), "all have the weight 0"],
  [withExperiment({ cohorts: [{ name: "a", weight: -1 }] }), "weight is -1"],
  [withExperiment({ cohorts: [{ name: "a", weight: 1e6 }, "b"] }), "gets no bucket"],
  [withExperiment({ type: "rollout" }), "a rollout has exactly one"],
  [withExperiment({ status: "finished" }), "e.winner is missing"],
  [withExperiment({ winner: "a" }), "has no effect"],
  [
    withExperiment({ status: "finished", winner: "bigg" }),
    'e.winner is "bigg", but the cohorts are "a" and "big". Did you mean "big"?',
  ],
  [withExperiment({ whitelist: [{ cohort: "a" }] }), 'either "users" or "when"'],
  [withExperiment({ whitelist: [{ cohort: "c", users: ["u"] }] }), 'e.whitelist[0].cohort is "c"'],
  [withExperiment({ whitelist: [{ cohort: "a", users: [2 ** 60] }] }), "a user id"],
  [
    withExperiment({
      cohorts: [
        { name: "a", buckets: [[0, 10]] },
        { name: "b", buckets: [[10, 20]] },
      ],
    }),
    'overlaps the buckets [0, 10] of "a"',
  ],
  [withExperiment({ cohorts: [{ name: "a", buckets: [[0, 10]] }, "b"] }), "to all or to none"],
  [withExperiment({ cohorts: [{ name: "a", buckets: [[0, 10]] }], traffic: 5 }), "cannot stand beside"],
  [withExperiment({ cohorts: [{ name: "a", buckets: [[9, 1]] }] }), "runs backwards"],
  [withExperiment({ cohorts: [{ name: "a", buckets: [[0, 10000]] }] }), "from 0 to 9999"],
  [
    withExperiment({ cohorts: [{ name: "a", variables: { lable: 1 } }], variables: { label: 1 } }),
    'Did you mean "label"?',
  ],
  [withVariable(1, "1"), "have a number here"],
  [withVariable("x", null), "have text here"],
  [withVariable({ a: [1] }, { a: ["x"] }), "v.a[0]"],
  [withVariable({ a: 1 }, {}), "v.a is missing"],
  [withVariable({ a: 1 }, { a: 1, b: 2 }), "v.b is a key"],
  [withAudience("nobody"), "there are no audiences"],
  [withAudience({ paln: "pro" }), 'Did you mean "plan"?'],
  [withAudience({ $nor: [] }), "$nor"],
  [withAudience({ plan: { in: ["pro", "fre"] } }), 'Did you mean "free"?'],
  [withAudience({ seats: "many" }), "should be a number"],
  [withAudience({ seats: { contains: "1" } }), "does not apply to a number"],
  [withAudience({ app: { gte: 2.1 } }), "a version in double quotes"],
  [withAudience({ name: {} }), "has no operator"],
  [withAudience({ name: { matches: "(" } }), "not a valid pattern"],
  [withAudience({ name: { matches: "^(a+)+$" } }), "backtrack exponentially"],
  [withAudience({ name: { matches: "^(a|aa)*$" } }), "backtrack exponentially"],
  [withExperiment({}, { audiences: { a: "b", b: { $not: "a" } } }), 'cycle of audiences: "a" → "b" → "a"'],
  [withExperiment({}, { groups: { g: [{ experiment: "e", share: 60 }, { share: 41 }] } }), "add up to 101"],
  [withExperiment({}, { groups: { g: [{ experiment: "f", share: 1 }] } }), 'the only experiment is "e"'],
  [
    withExperiment(
      {},
      { groups: { g: [{ experiment: "e", share: 1 }], h: [{ experiment: "e", share: 1 }] } },
    ),
    "only one",
  ],
  [{ experiments: { constructor: { cohorts: ["a"] } } }, "reserves the name"],
  ['{"experiments":{"__proto__":{"cohorts":["a"]}}}', "reserved by JavaScript"],
  ['{"experiments":{},\n"experiments":{}}', '2:1 The key "experiments" is repeated'],
  ['{"experiments": {"e": {"cohorts": ["a" "b"]}}}', "1:40 Expected a comma"],
  ["", "Expected a value, but found the end of the file"],
  [Buffer.from('{\n"caf\xe9": 1}', "latin1"), "2:5 This is not valid UTF-8"],
])("reports one problem, case %#", (settings, text) => {
  expect(problemsOf(settings)).toEqual([expect.stringContaining(text)]);
});

test.each([
  withAudience({ name: { matches: "^(\\w+\\.)*example\\.com$" } }),
  withAudience({ name: { matches: ".*@.*\\.org" } }),
  withVariable(null, { a: 1 }),
  withVariable([], ["x"]),
  withExperiment({ traffic: 0 }),
  withExperiment({}, { groups: { g: [{ share: 33.4 }, { share: 33.3 }, { share: 33.3 }] } }),
  { experiments: {} },
])("accepts %#", (settings) => {
  expect(problemsOf(settings)).toEqual([]);
});

test("reports faults of structure and of meaning in one run, each at its place", () => {
  const text = [
    '{"experiments": {',
    '  "e": {"cohorts": ["a", "a"],',
    '    "traffic": "lots", "audience": "x",',
    '    "colour": 1}}}',
  ];
  expect(problemsOf(text.join("\r\n")).map((problem) => problem.split(" ", 2).join(" "))).toEqual([
    "2:26 e.cohorts[1]",
    "3:16 e.traffic",
    "3:36 e.audience",
    "4:5 e.colour",
  ]);
});

describe("the same settings, saved another way", () => {
  const text = fixture("settings/everything.json").replace("Two letters", "Zwölf 文字");
  test.each([
    ["a byte-order mark", `\uFEFF${text}`],
    ["UTF-16LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(text, "utf16le").swap16()],
    ["CR line ends", text.replaceAll("\n", "\r")],
    ["trailing commas", text.replace('"share"]', '"share",]')],
    [
      "other spellings",
      text
        .replace("80", '"80%"')
        .replace('"weight": 2', '"weight": " 2"')
        .replace('"rollout"', '"ROLLOUT"')
        .replaceAll(": true }", ': "TRUE" }')
        .replace('"dark": "TRUE"', '"dark": true')
        .replace("18", '"18"'),
    ],
  ])("%s", (_, variant) => {
    expect(compile(variant)).toEqual(compile(text));
  });
});

describe("limits", () => {
  const audiences = (count, link) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, index) => [
        `a${index}`,
        index ? link(`a${index - 1}`) : { name: "x" },
      ]),
    );
  test.each([
    ["20 MB", " ".repeat(20 * 2 ** 20 + 1)],
    ["32 levels", "[".repeat(1e6)],
    ["20,000", { experiments: Object.fromEntries(Array.from({ length: 20_001 }, (_, index) => [index, 0])) }],
    ["10,000 tests", withExperiment({}, { audiences: audiences(20, (last) => ({ $and: [last, last] })) })],
    ["32 nested audiences", withExperiment({}, { audiences: audiences(40, (last) => last) })],
  ])("%s", (limit, settings) => {
    expect(problemsOf(settings)[0]).toContain(limit);
  });
});

test("whatever stands anywhere in the file, it compiles or is refused with places", () => {
  const valid = JSON.parse(fixture("settings/everything.json").replace(/\/\/.*/, ""));
  const paths = (value, path = []) => [
    path,
    ...(value && typeof value === "object"
      ? Object.entries(value).flatMap(([key, item]) => paths(item, [...path, key]))
      : []),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...paths(valid).slice(1)), fc.jsonValue({ maxDepth: 2 }), (path, value) => {
      const settings = structuredClone(valid);
      path.slice(0, -1).reduce((parent, key) => parent[key], settings)[path.at(-1)] = value;
      for (const problem of problemsOf(settings))
        expect(problem).toMatch(/^\d+:\d+ (?!.*(undefined|Invalid input))/);
    }),
    { numRuns: 3000 },
  );
});

test("any text is refused with places", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'{}[]",:\\/*\n a1-') }),
      (text) => problemsOf(text).length > 0,
    ),
  );
});

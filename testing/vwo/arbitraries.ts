import fc from "fast-check";

const often = (usual, rare, weight = 6) => fc.oneof({ arbitrary: usual, weight }, rare);
const some = (...values) => fc.constantFrom(...values);
const maybe = (value) => fc.option(value, { nil: undefined, freq: 2 });

const TEXTS = [
  "pro",
  "PRO",
  "chrome 9",
  "",
  "0",
  "0.0",
  "7",
  "007",
  "7.50",
  "7.5",
  "10px",
  "-2",
  "1.2.3",
  "1e21",
  "true",
  "null",
  "é",
];
const LISTED = ["qa-1", "José", "用户1", "😀"];
const ATTRIBUTES = ["plan", "age", "$browser"];

const operand = fc.oneof(
  some(
    ...TEXTS,
    7,
    0,
    true,
    null,
    "regex(()",
    "regex(^[a-z]+$)",
    "wildcard(*)",
    "lower(Pro) x",
    "gt(-1)",
    "lte(.5)",
    "gte(7.)",
  ),
  fc
    .tuple(
      some(
        "lower(_)",
        "wildcard(*_)",
        "wildcard(_*)",
        "wildcard(*_*)",
        "wildcard(_)",
        "regex(_)",
        "gt(_)",
        "gte(_)",
        "lt(_)",
        "lte(_)",
      ),
      some(...TEXTS),
    )
    .map(([form, text]) => form.replace("_", text)),
);

/** `uuids` are what VWO calls the listed users, for whitelists that hold those. */
function segments(uuids) {
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      {
        weight: 16,
        arbitrary: fc
          .tuple(some(...ATTRIBUTES), operand)
          .map(([name, value]) => ({ custom_variable: { [name]: value } })),
      },
      {
        weight: 4,
        arbitrary: fc
          .subarray([...LISTED, ...uuids], { minLength: 1 })
          .map((ids) => ({ user: ids.join(" , ") })),
      },
      { weight: 8, arbitrary: fc.record({ not: tie("node") }) },
      { weight: 8, arbitrary: fc.record({ or: fc.array(tie("node"), { maxLength: 3 }) }) },
      { weight: 4, arbitrary: fc.record({ and: fc.array(tie("node"), { maxLength: 2 }) }) },
      some(
        {},
        { country: "US" },
        { user: 7 },
        { custom_variable: {} },
        { custom_variable: { _vwoUserId: "qa-1" } },
      ),
    ),
  }));
  return fc.oneof(some({}, []), node);
}

const variables = fc.array(
  fc.record({
    key: some("size", "label"),
    type: some("integer", "double", "boolean", "json", "string"),
    value: some(0, 12.7, "12.7px", "", "big", false, true, { a: [1] }, { b: null }, [1], null),
  }),
  { maxLength: 3 },
);

const WEIGHTS = [
  [100],
  [50, 50],
  [33.3333, 33.3333, 33.3333],
  [1.1, 98.9],
  [0, 70.5, 29.5],
  [10, 20],
  [80, 80, 5],
  [0, 0],
];

function campaign(uuids) {
  const variation = fc.record({
    segments: maybe(segments(uuids)),
    isFeatureEnabled: fc.boolean(),
    variables: often(variables, some(undefined)),
  });
  const flags = ["isBucketingSeedEnabled", "isOB", "isOBv2", "isForcedVariationEnabled", "isUserListEnabled"];
  return fc.record({
    type: some("VISUAL_AB", "FEATURE_TEST", "FEATURE_ROLLOUT"),
    status: often(some("RUNNING"), some("PAUSED"), 10),
    percentTraffic: often(some(100, 100, 75, 50, 33.3, 10.9), some(0, 0.5, 1)),
    segments: fc.oneof(some({}), segments(uuids)),
    variations: fc
      .tuple(some(...WEIGHTS), fc.array(variation, { minLength: 3, maxLength: 3 }), often(some(1), some(2)))
      .map(([weights, parts, firstId]) =>
        weights.map((weight, index) => ({
          id: firstId + index,
          name: `Variation ${index}`,
          weight,
          ...parts[index],
        })),
      ),
    variables,
    goals: some([], [{ id: 1, identifier: "buy", type: "REVENUE_TRACKING" }]),
    ...Object.fromEntries(flags.map((flag) => [flag, maybe(fc.boolean())])),
  });
}

export const ACCOUNT = 123;
const IDS = [10, 11, 12, 13, 14];

const group = fc.record({
  name: some("Group"),
  campaigns: fc
    .shuffledSubarray([...IDS, 99, "14"], { maxLength: 4 })
    .filter((ids) => !(ids.includes(14) && ids.includes("14"))),
  et: some(undefined, 1, 2, 2, "1", 0, null),
  p: maybe(fc.shuffledSubarray([...IDS, "10"], { maxLength: 2 })),
  wt: maybe(fc.dictionary(some(...IDS.map(String)), some(0, 20, 33.3, 50, 80))),
});

export const vwoFiles = (uuids) =>
  fc
    .record({
      isNB: maybe(fc.boolean()),
      isNBv2: maybe(fc.boolean()),
      parts: fc.array(campaign(uuids), { minLength: 5, maxLength: 5 }),
      group,
      groupId: often(some(3), some(0)),
      lost: often(some({}), some({ 10: 8 }), 12),
    })
    .map(({ parts, group, groupId, lost, ...flags }) => ({
      version: 1,
      accountId: ACCOUNT,
      sdkKey: "not-a-real-key",
      ...flags,
      campaigns: parts.map((part, index) => ({ id: IDS[index], key: `campaign ${index}`, ...part })),
      groups: { [groupId]: group },
      campaignGroups: {
        ...Object.fromEntries(IDS.filter((id) => group.campaigns.includes(id)).map((id) => [id, groupId])),
        ...lost,
      },
    }));

const values = fc.dictionary(
  some(...ATTRIBUTES, "_vwoUserId"),
  some(...TEXTS, "qa-1", 7, 7.5, 0, 1e21, Infinity, true, false, null, undefined, [7, 1]),
  { noNullPrototype: true },
);

export const visitors = fc.record({
  prefix: some("user-", "user-", "Łódź ", "用户", "😀", "a".repeat(70)),
  fixedId: often(some(undefined), some(...LISTED, "\ud83d"), 12),
  attributes: maybe(values),
  variationTargetingVariables: fc.oneof(some(undefined), values),
});

export { LISTED };

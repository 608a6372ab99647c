import fc from "fast-check";
import { expect, test } from "vitest";
import { observedClient } from "#testing/settings";

const attributes = {
  name: { type: "string" },
  city: { type: "string", ignoreCase: true },
  seats: { type: "number" },
  staff: { type: "boolean" },
  app: { type: "version" },
};

/** true, false, or null for unknown. */
function truthOf(audience, given) {
  const experiments = {
    yes: { cohorts: ["a"], audience },
    no: { cohorts: ["a"], audience: { $not: audience } },
  };
  const { yes, no } = observedClient({ attributes, experiments }).client.forUser("u", given).assignments();
  expect(yes && no).toBeNull();
  return yes ? true : no ? false : null;
}

test.each([
  [{ name: { in: ["a"] } }, {}, null],
  [{ name: { notIn: ["a"] } }, {}, null],
  [{ name: { ne: "a" } }, { name: null }, null],
  [{ name: { exists: false } }, { name: true }, true],
  [{ name: "7" }, { name: 7 }, true],
  [{ name: "a" }, { name: "A" }, false],
  [{ name: { startsWith: "a", endsWith: "c", contains: "b", matches: "^\\w{3}$" } }, { name: "abc" }, true],
  [{ city: { in: ["ÉVORA"] } }, { city: "évora" }, true],
  [{ city: { contains: "ΟΣ" } }, { city: "οσα" }, true],
  [{ city: { matches: "^o\\S+$" } }, { city: "OSLO" }, true],
  [{ seats: { gt: 9 } }, { seats: "10" }, true],
  [{ seats: { lt: 1 } }, { seats: 0 }, true],
  [{ seats: { lt: 1 } }, { seats: "" }, null],
  [{ seats: { lt: 1 } }, { seats: null }, null],
  [{ seats: { lte: -2.5, gte: -2.5 } }, { seats: "-2.5" }, true],
  [{ seats: { ne: 1 } }, { seats: NaN }, null],
  [{ staff: false }, { staff: "false" }, true],
  [{ staff: true }, { staff: 1 }, null],
  [{ app: "2.0.0" }, { app: "v2+build.7" }, true],
  [{ app: { gt: "1" } }, { app: 2 }, null],
  [{ app: { gt: "1" } }, { app: "latest" }, null],
])("%j with %j is %s", (audience, given, truth) => {
  expect(truthOf(audience, given)).toBe(truth);
});

test("versions follow semver precedence", () => {
  const ascending = [
    "0.9",
    "2.0.0-2",
    "2.0.0-10",
    "2.0.0-rc",
    "2.0.0-rc.1",
    "2.0.0-rc.2",
    "2.0.0-rc.10",
    "2.0.0-rc.x",
    "2.0.0-rc-1",
    "2.0.0",
    "2.9.0",
    "2.10.0",
    "10",
  ];
  ascending.forEach((bound, i) =>
    ascending.forEach((app, j) =>
      expect(truthOf({ app: { gt: bound } }, { app }), `${app} > ${bound}`).toBe(j > i),
    ),
  );
});

test("any nesting follows three-valued logic", () => {
  // With false as 0, unknown as 0.5 and true as 1, "and" is the minimum and "or" the maximum.
  const leaves = [
    [{ seats: 1 }, 1],
    [{ seats: 2 }, 0],
    [{ name: "absent" }, 0.5],
  ];
  const joined = (parts, key, pick, empty) => [
    { [key]: parts.map(([part]) => part) },
    pick(empty, ...parts.map(([, value]) => value)),
  ];
  const { tree } = fc.letrec((self) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...leaves),
      self("tree").map(([part, value]) => [{ $not: part }, 1 - value]),
      fc.array(self("tree"), { maxLength: 3 }).map((parts) => joined(parts, "$and", Math.min, 1)),
      fc.array(self("tree"), { maxLength: 3 }).map((parts) => joined(parts, "$or", Math.max, 0)),
    ),
  }));
  fc.assert(
    fc.property(
      tree,
      ([audience, value]) => truthOf(audience, { seats: 1 }) === (value === 0.5 ? null : value === 1),
    ),
  );
});

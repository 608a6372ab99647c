import { expect, test } from "vitest";
import { model, observedClient } from "#testing/settings";
import { readBatch } from "../../../../packages/server/src/receive/batch.js";

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const withExperiment = (fields, top) => ({ experiments: { e: { cohorts: ["a"], ...fields } }, ...top });
const reporting = (names) =>
  withExperiment(
    {},
    { attributes: Object.fromEntries(names.map((name) => [name, { type: "string", report: true }])) },
  );

const PLACES = [
  (name) => ({ experiments: { [name]: { cohorts: ["a"], salt: "s" } } }),
  (name) => withExperiment({ cohorts: [name] }),
  (name) => withExperiment({ goals: [name] }),
  (name) => withExperiment({ salt: name }),
  (name) => withExperiment({ whitelist: [{ cohort: "a", users: [name] }] }),
];
const GOOD = ["x".repeat(256), "😀".repeat(128), "a\nb"];
const BAD = ["x".repeat(257), "😀".repeat(129), "a\0b", "a\ud83d"];

/** Whether the server rejects any event of a user who does all that the settings allow. */
async function isRejected(settings) {
  const [[name, { goals = [], whitelist }]] = Object.entries(settings.experiments);
  const attributes = Object.keys(settings.attributes ?? {}).map((key) => [key, "v".repeat(300)]);
  const { client, events } = observedClient(settings);
  const user = client.forUser(whitelist?.[0].users[0] ?? "u", Object.fromEntries(attributes));
  user.activate(name);
  for (const goal of goals) user.track(goal);
  expect(events).toHaveLength(1 + goals.length);
  return (await readBatch(JSON.stringify({ events }), { time: Date.now() })).rejected.length > 0;
}

test.each([
  ...PLACES.flatMap((place) => [
    ...GOOD.map((name) => [place(name), false]),
    ...BAD.map((name) => [place(name), true]),
  ]),
  [withExperiment({ cohorts: many(50, (index) => `${index}`.padEnd(250, "x")) }), false],
  [withExperiment({ cohorts: many(100, (index) => `${index}`.padEnd(250, "x")) }), true],
  [reporting(["x".repeat(300), "a\0b"]), false],
  [reporting(["x".repeat(16_000)]), true],
  [reporting(many(70, (index) => `a${index}`)), false],
  [reporting(many(80, (index) => `a${index}`)), true],
])("warns exactly where the server rejects events (%#)", async (settings, rejects) => {
  expect(await isRejected(settings)).toBe(rejects);
  expect(model(settings).warnings.map(({ message }) => message)).toEqual(
    rejects ? [expect.stringContaining("the server will reject")] : [],
  );
});

test("warns of a reported value that the server cuts short", () => {
  const attributes = { plan: { type: "string", report: true, values: ["x".repeat(201)] } };
  expect(model(withExperiment({}, { attributes })).warnings[0].message).toContain("only its first 200");
});

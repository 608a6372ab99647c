import { createCore, sendEvents } from "@expt/runtime/core";
import { withVwo } from "@expt/runtime/vwo";
import { expect, it } from "vitest";
import { compile, observedClient } from "#testing/settings";

const attributes = { plan: { type: "string" }, age: { type: "number" }, account: { type: "string" } };
const ab = (more) => ({ cohorts: ["a", "b"], goals: ["buy"], ...more });
const free = { audience: { plan: "free" } };
const settingsWith = (experiments) => ({
  attributes,
  audiences: { adults: { age: { gte: 18 } } },
  experiments,
});
const messageOf = (experiment, attribute) =>
  `"buy" was not sent in "${experiment}". Pass the attribute "${attribute}", or use a shared goal`;

function messagesFor(settings, given) {
  const { client, logs } = observedClient(settings);
  for (const id of ["u", "v"]) client.forUser(id, given).track("buy");
  client.trackGoal("e", "w", "buy", given);
  return logs.map(({ message }) => message).filter((message) => message.includes("not sent"));
}

it.each([
  ["null", { e: ab(free) }, { plan: null }, messageOf("e", "plan")],
  ["left out", { e: ab(free) }, undefined, messageOf("e", "plan")],
  ["of a wrong type", { e: ab({ audience: "adults" }) }, { age: "old" }, messageOf("e", "age")],
  ["read under $not", { e: ab({ audience: { $not: { plan: "pro" } } }) }, {}, messageOf("e", "plan")],
  ["the account", { e: ab({ bucketBy: "account" }) }, { account: null }, messageOf("e", "account")],
  [
    "read by a required experiment",
    { e: ab({ requires: { f: "a" } }), f: ab({ ...free, goals: [] }) },
    {},
    messageOf("f", "plan"),
  ],
])("says once that a goal was not sent when an attribute is %s", (_, experiments, given, message) => {
  expect(messagesFor(settingsWith(experiments), given)).toEqual([message]);
});

it("says so for an audience that was imported from VWO", () => {
  const vwo = {
    id: "1",
    bucketing: "legacy",
    traffic: 100,
    weights: [50, 50],
    audience: { attribute: "plan", operand: "free" },
  };
  const compiled = compile(settingsWith({ e: ab() }));
  const settings = withVwo({
    ...compiled,
    vwo: { accountId: "1" },
    experiments: { e: { ...compiled.experiments.e, vwo } },
  });
  expect(messagesFor(settings, {})).toEqual([messageOf("e", "plan")]);
  expect(messagesFor(settings, { plan: "pro" })).toEqual([]);
});

it.each([
  ["outside the traffic", { ...free, traffic: 0 }, { plan: "free" }],
  ["known to be outside the audience", free, { plan: "pro", age: null }],
  ["in a paused experiment", { ...free, status: "paused" }, {}],
  ["admitted without the attribute", { audience: { $or: [{ plan: "free" }, "adults"] } }, { age: 30 }],
])("says nothing of a user who is %s", (_, experiment, given) => {
  expect(messagesFor(settingsWith({ e: ab(experiment) }), given)).toEqual([]);
});

it("says nothing of a read, or of a shared goal, which is sent", () => {
  const { client, logs, events } = observedClient({ ...settingsWith({ e: ab(free) }), goals: ["buy"] });
  const user = client.forUser("u", { plan: null });
  user.activate("e");
  user.track("buy");
  expect(events).toMatchObject([{ goal: "buy" }]);
  expect(logs).toEqual([]);
});

it("says nothing of a user whom a snapshot leaves out, or who has not consented", () => {
  const { client, logs } = observedClient(settingsWith({ e: ab(free) }));
  const snapshot = client.forUser("u", { plan: "pro" }).snapshot();
  for (const options of [{ snapshot }, { consent: false }])
    client.forUser("u", { plan: null }, options).track("buy");
  expect(logs).toEqual([]);
});

it("says so in a core that sends events", () => {
  const logs = [];
  const core = createCore({
    settings: compile(settingsWith({ e: ab(free) })),
    sender: sendEvents({ url: "https://host.example", sdkKey: "k", fetch: async () => Response.json({}) }),
    logger: { log: ({ message }) => logs.push(message) },
  });
  core.forUser("u").track("buy");
  expect(logs).toEqual([messageOf("e", "plan")]);
});

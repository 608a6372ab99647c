// Each contestant gets the same 100 experiments in its own format, and gives `decide(experiment index, user)`.
import { createRequire } from "node:module";
import { createClient } from "../../packages/runtime/dist/index.js";
import { bucketOf, saltHash } from "../../packages/runtime/dist/internal.js";
import { compile, fromRoot, times } from "../support.js";

const peer = createRequire(fromRoot("bench/peers/"));
export const COHORTS = ["control", "b", "c"];
const namesOf = (count) => times(count, (index) => `experiment_${index}`);
const byName = (names, make) => Object.fromEntries(names.map((name, index) => [name, make(name, index)]));
// Parsed, so that they are flat strings like the literals in an app's code.
const NAMES = JSON.parse(JSON.stringify(namesOf(100)));

function exptSettings(isTargeted, names = NAMES) {
  const targeting = {
    traffic: 50,
    audience: { country: { in: ["US", "CA"] }, plan: "pro", age: { gte: 18 } },
  };
  return compile({
    attributes: { country: { type: "string" }, plan: { type: "string" }, age: { type: "number" } },
    experiments: byName(names, () => ({ cohorts: COHORTS, ...(isTargeted && targeting) })),
  });
}

function growthBookExperiment(key, isTargeted) {
  const targeting = {
    coverage: 0.5,
    condition: { country: { $in: ["US", "CA"] }, plan: "pro", age: { $gte: 18 } },
  };
  return { key, variations: COHORTS, hashVersion: 2, ...(isTargeted && targeting) };
}

export const CONTESTANTS = {
  "bare hash"() {
    const salts = NAMES.map(saltHash);
    return (index, user) => COHORTS[bucketOf(salts[index], user.id) % 3];
  },

  expt(isTargeted) {
    const client = createClient({ settings: exptSettings(isTargeted) });
    return (index, user) => client.getVariationName(NAMES[index], user.id, user);
  },

  "expt forUser + inCohort"(isTargeted) {
    const client = createClient({ settings: exptSettings(isTargeted) });
    const decide = (index, user) => (client.forUser(user.id, user).inCohort(NAMES[index], "b") ? "b" : null);
    return Object.assign(decide, { cohorts: ["b"] });
  },

  "expt activation with onEvent"(isTargeted) {
    let last;
    const client = createClient({ settings: exptSettings(isTargeted), onEvent: (event) => (last = event) });
    return (index, user) => client.activateExperiment(NAMES[index], user.id, user) && last.cohort;
  },

  flagd(isTargeted) {
    const split = (...more) => ({ fractional: [...COHORTS.map((cohort) => [cohort, 1]), ...more] });
    const audience = [
      { in: [{ var: "country" }, ["US", "CA"]] },
      { "===": [{ var: "plan" }, "pro"] },
      { ">=": [{ var: "age" }, 18] },
    ];
    const flags = byName(NAMES, () => ({
      state: "ENABLED",
      variants: byName([...COHORTS, "none"], (cohort) => cohort),
      defaultVariant: "none",
      targeting: isTargeted ? { if: [{ and: audience }, split(["none", 3]), "none"] } : split(),
    }));
    const core = new (peer("@openfeature/flagd-core").FlagdCore)();
    core.setConfigurations(JSON.stringify({ flags }));
    return (index, user) => core.resolveStringEvaluation(NAMES[index], "none", user).value;
  },

  GrowthBook(isTargeted) {
    const client = new (peer("@growthbook/growthbook").GrowthBookClient)();
    const experiments = NAMES.map((key) => growthBookExperiment(key, isTargeted));
    return (index, user) => {
      const result = client.runInlineExperiment(experiments[index], { attributes: user });
      return result.inExperiment ? result.value : null;
    };
  },

  Featurevisor(isTargeted) {
    const percentage = isTargeted ? 50_000 : 100_000;
    const allocation = COHORTS.map((variation, index) => ({
      variation,
      range: [index, index + 1].map((edge) => Math.round((edge * percentage) / 3)),
    }));
    const conditions = [
      { attribute: "country", operator: "in", value: ["US", "CA"] },
      { attribute: "plan", operator: "equals", value: "pro" },
      { attribute: "age", operator: "greaterThanOrEquals", value: 18 },
    ];
    const features = byName(NAMES, (key) => ({
      key,
      bucketBy: "id",
      variations: COHORTS.map((value) => ({ value })),
      traffic: [{ key: "1", segments: isTargeted ? "target" : "*", percentage, allocation }],
    }));
    const datafile = { schemaVersion: "2", revision: "1", segments: { target: { conditions } }, features };
    const client = peer("@featurevisor/sdk").createInstance({ datafile, logLevel: "fatal" });
    return (index, user) => client.getVariation(NAMES[index], user);
  },

  async Optimizely(isTargeted) {
    const sdk = peer("@optimizely/optimizely-sdk");
    const test = (name, match, value) => ({ type: "custom_attribute", name, match, value });
    const conditions = [
      "and",
      ["or", test("country", "exact", "US"), test("country", "exact", "CA")],
      test("plan", "exact", "pro"),
      test("age", "ge", 18),
    ];
    const experiments = NAMES.map((key, id) => ({
      id: String(id),
      key,
      status: "Running",
      layerId: String(id),
      audienceIds: isTargeted ? ["target"] : [],
      forcedVariations: {},
      variations: COHORTS.map((cohort) => ({ id: `${id}${cohort}`, key: cohort })),
      trafficAllocation: COHORTS.map((cohort, index) => ({
        entityId: `${id}${cohort}`,
        endOfRange: Math.round(((index + 1) * (isTargeted ? 5000 : 10_000)) / 3),
      })),
    }));
    const datafile = JSON.stringify({
      version: "4",
      projectId: "1",
      accountId: "1",
      revision: "1",
      experiments,
      groups: [],
      events: [],
      attributes: [],
      audiences: [],
      featureFlags: [],
      rollouts: [],
      typedAudiences: [{ id: "target", name: "target", conditions }],
    });
    const client = sdk.createInstance({
      projectConfigManager: sdk.createStaticProjectConfigManager({ datafile }),
    });
    await client.onReady();
    return (index, user) => client.getVariation(NAMES[index], user.id, user);
  },

  VWO(isTargeted) {
    const test = (name, operand) => ({ custom_variable: { [name]: operand } });
    const segments = {
      and: [
        { or: [test("country", "US"), test("country", "CA")] },
        test("plan", "pro"),
        test("age", "gte(18)"),
      ],
    };
    const campaigns = NAMES.map((key, index) => ({
      id: index + 1,
      key,
      name: key,
      type: "VISUAL_AB",
      status: "RUNNING",
      goals: [],
      isBucketingSeedEnabled: true,
      percentTraffic: isTargeted ? 50 : 100,
      segments: isTargeted ? segments : {},
      variations: COHORTS.map((name, id) => ({ id: id + 1, name, weight: 33.3333 })),
    }));
    const settingsFile = { version: 1, accountId: 1, sdkKey: "bench", campaigns };
    const client = peer("vwo-node-sdk").launch({ settingsFile, isDevelopmentMode: true });
    return (index, user) => client.getVariationName(NAMES[index], user.id, { customVariables: user });
  },
};

/** Each gives the work to time: from the settings as text to the first answer. */
export const STARTERS = {
  expt(count) {
    const text = JSON.stringify(exptSettings(false, namesOf(count)));
    return () => createClient({ settings: JSON.parse(text) }).getVariationName("experiment_7", "u");
  },

  GrowthBook(count) {
    const { GrowthBookClient } = peer("@growthbook/growthbook");
    const rule = (key) => ({
      ...growthBookExperiment(key, false),
      weights: [0.3334, 0.3333, 0.3333],
      meta: COHORTS.map((cohort) => ({ key: cohort })),
    });
    const text = JSON.stringify({
      features: byName(namesOf(count), (key) => ({ defaultValue: null, rules: [rule(key)] })),
    });
    return () =>
      new GrowthBookClient()
        .initSync({ payload: JSON.parse(text) })
        .evalFeature("experiment_7", { attributes: { id: "u" } }).value;
  },
};

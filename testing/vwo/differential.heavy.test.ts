import { createRequire } from "node:module";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { createClient, memoryStorage } from "@expt/runtime";
import { withVwo } from "@expt/runtime/vwo";
import fc from "fast-check";
import { beforeAll, expect, it, vi } from "vitest";
import { exec, ROOT, scratchFolder } from "#testing/project";
import { compile } from "#testing/settings";
import { convertVwo } from "../../codegen/src/vendors/vwo.js";
import { ACCOUNT, LISTED, visitors, vwoFiles } from "./arbitraries.js";

let sdk, uuids;

// The SDK is installed here and not in the workspace, so that no other test or user has it.
beforeAll(async () => {
  const folder = scratchFolder();
  const install = await exec("npm", [
    "install",
    "--prefix",
    folder,
    "--ignore-scripts",
    "--no-audit",
    "vwo-node-sdk@1.73.0",
  ]);
  expect(install).toMatchObject({ code: 0 });
  const require = createRequire(join(folder, "index.js"));
  require(join(ROOT, "testing/helpers/no-network.cjs"));
  // The SDK prints its launch options whatever its logger is.
  vi.spyOn(console, "info").mockReturnValue();
  sdk = require("vwo-node-sdk");
  uuids = LISTED.map((id) => require("vwo-node-sdk/lib/utils/UuidUtil").generateFor(id, ACCOUNT));
});

const launch = (file, more) =>
  sdk.launch({
    settingsFile: JSON.parse(JSON.stringify(file)),
    isDevelopmentMode: true,
    logging: { logger: { log() {} } },
    ...more,
  });

function imported(file, more) {
  const settings = withVwo(compile(convertVwo({ file: "vwo.json", text: JSON.stringify(file) }).settings));
  return createClient({ settings, logger: { level: "error" }, ...more });
}

/** Each call as VWO names it, as we do, and its further arguments. */
const CALLS = [
  ["getVariationName", "getVariationName"],
  ["activate", "activateExperiment"],
  ["isFeatureEnabled", "isFeatureEnabled"],
  ["getFeatureVariableValue", "getVariable", "size"],
];

function compare(theirs, ours, key, id, { attributes, variationTargetingVariables }, tally) {
  for (const [theirName, ourName, ...variable] of CALLS) {
    const options = {
      customVariables: attributes,
      variationTargetingVariables: variationTargetingVariables && { ...variationTargetingVariables },
    };
    const expected = theirs[theirName](key, ...variable, id, options);
    const actual = ours[ourName](
      key,
      id,
      ...variable,
      attributes,
      variationTargetingVariables && { variationTargetingVariables },
    );
    if (!isDeepStrictEqual(actual, expected))
      tally.differences.push({ ourName, key, id, attributes, variationTargetingVariables, actual, expected });
  }
  const { reason } = ours.forUser(id, attributes, { variationTargetingVariables }).explain(key);
  tally.reasons[reason] = (tally.reasons[reason] ?? 0) + 1;
}

const people = fc.sample(visitors, { seed: 1, numRuns: 5003, unbiased: true });

it("agrees with VWO's SDK on 120,000 users over 600 generated settings files", () => {
  const tally = { differences: [], reasons: {} };
  let count = 0;
  for (const file of fc.sample(vwoFiles(uuids), { seed: 2, numRuns: 600, unbiased: true })) {
    const [theirs, ours] = [launch(file), imported(file)];
    for (let user = 0; user < 200; user++) {
      const person = people[++count % people.length];
      compare(theirs, ours, `campaign ${count % 5}`, person.fixedId ?? person.prefix + count, person, tally);
    }
    expect(tally.differences.slice(0, 3), JSON.stringify(file)).toEqual([]);
  }
  for (const reason of ["bucketed", "whitelist", "audience", "traffic", "group"])
    expect(tally.reasons[reason]).toBeGreaterThan(2000);
}, 280_000);

it("agrees with it, under requireActivation, while stored users meet new settings and attributes", () => {
  const tally = { differences: [], reasons: {} };
  const files = fc.sample(vwoFiles(uuids), { seed: 3, numRuns: 200, unbiased: true });
  let count = 0;
  files.forEach((file, index) => {
    const records = new Map();
    const userStorageService = {
      get: (id, key) => records.get(id + key),
      set: (record) => records.set(record.userId + record.campaignKey, record),
    };
    const storage = memoryStorage();
    const campaigns = file.campaigns.map((campaign, at) => {
      const { percentTraffic, segments } = files.at(index - 1).campaigns[at];
      return { ...campaign, percentTraffic, segments };
    });
    for (const revision of [file, { ...file, campaigns }]) {
      const [theirs, ours] = [
        launch(revision, { userStorageService }),
        imported(revision, { storage, requireActivation: true }),
      ];
      for (let call = 0; call < 50; call++)
        compare(
          theirs,
          ours,
          `campaign ${call % 5}`,
          `user-${index}-${call % 9}`,
          people[++count % people.length],
          tally,
        );
    }
    expect(tally.differences.slice(0, 3), JSON.stringify(file)).toEqual([]);
  });
  expect(tally.reasons.stored).toBeGreaterThan(2000);
});

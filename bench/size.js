import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { fromRoot } from "./support.js";

const core = (...parts) => `export { ${["createCore", ...parts]} } from "@expt/runtime/core"`;
const client = (more = "") => `export { createClient } from "@expt/runtime"; ${more}`;

const OURS = {
  fromAssignments: 'export { fromAssignments } from "@expt/runtime"',
  createCore: core(),
  "  with awaitConsent": core("awaitConsent"),
  "  with remember": core("remember"),
  "  with sendEvents": core("sendEvents"),
  "  with followSettings": core("followSettings"),
  "  with remember and sendEvents": core("remember", "sendEvents"),
  createClient: client(),
  "  with bucketBy or requires": client('export * from "@expt/runtime/rules"'),
  "  with experiments imported from VWO": client('export * from "@expt/runtime/vwo"'),
  "  with enablePreviews": client('export { enablePreviews } from "@expt/runtime/preview"'),
  "  with showPanel": client('export * from "@expt/runtime/panel"'),
};

/** What the suite `decisions` uses of each, which is the least that can decide, and one peer for `createClient`. */
const PEERS = {
  Featurevisor: 'export { createInstance } from "@featurevisor/sdk"',
  GrowthBook: 'export { GrowthBookClient } from "@growthbook/growthbook"',
  // Like `createClient`, this also keeps assignments in `localStorage` and delivers events.
  "  with sticky buckets and tracking": `
    export { GrowthBookClient, LocalStorageStickyBucketService } from "@growthbook/growthbook";
    export { growthbookTrackingPlugin } from "@growthbook/growthbook/plugins"`,
  Optimizely: 'export { createInstance, createStaticProjectConfigManager } from "@optimizely/optimizely-sdk"',
  VWO: 'export { launch } from "vwo-node-sdk"',
  flagd: 'export { FlagdCore } from "@openfeature/flagd-core"',
};

function report(entries, folder) {
  for (const [name, contents] of Object.entries(entries)) {
    const stdin = { contents, resolveDir: fromRoot(folder) };
    const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
    const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;
    console.log(`  ${name.padEnd(40)}${bytes.toLocaleString("en").padStart(7)} bytes`);
  }
}

export default function () {
  console.log("\nBundled for browsers, minified and gzipped");
  report(OURS, "packages/react");
  report(PEERS, "bench/peers");
}

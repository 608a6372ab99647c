import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { expectLightAndSafe, must } from "#testing/install";
import { ROOT, scratchFolder } from "#testing/project";

const tarballs = scratchFolder();
const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const [codegen, runtime] = ["codegen", "runtime"].map((name) =>
  join(tarballs, `expt-${name}-${version}.tgz`),
);
beforeAll(() => must(ROOT, "node", "scripts/pack.js", tarballs));

const PNPM = ["npx", "-y", "pnpm@10.34.10"];

/** An app whose registry for the scope `@expt` has nothing, and notes what it is asked for. */
async function createApp() {
  const asked = [];
  const registry = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(404).end();
  });
  await new Promise((resolve) => registry.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void registry.close());
  const app = scratchFolder();
  writeFileSync(join(app, "package.json"), '{ "name": "app" }');
  writeFileSync(join(app, ".npmrc"), `@expt:registry=http://127.0.0.1:${registry.address().port}/\n`);
  return { app, asked };
}

test.each([
  ["npm", ["npm", "install", "--no-audit"]],
  ["pnpm", [...PNPM, "add"]],
])("%s installs the two tarballs and asks no registry for ours", async (_, install) => {
  const { app, asked } = await createApp();
  await must(app, ...install, codegen, runtime);
  await must(app, "npx", "--no-install", "expt-codegen", "init");
  await must(app, "npx", "--no-install", "expt-codegen", "check");
  const script = `require("@expt/runtime").createClient({ settings: require("./src/experiments.gen.js").settings }).getVariationName("map_size", "u-42")`;
  expect(await must(app, "node", "--no-experimental-require-module", "-p", script)).toBe("status_quo\n");
  await expectLightAndSafe(app);
  expect(asked).toEqual([]);
});

test("the command works alone at the root of a pnpm workspace", async () => {
  const { app, asked } = await createApp();
  writeFileSync(join(app, "pnpm-workspace.yaml"), "packages: [web]\n");
  mkdirSync(join(app, "web"));
  writeFileSync(join(app, "web/package.json"), '{ "name": "web" }');
  await must(app, ...PNPM, "--filter", "web", "add", runtime);
  await must(app, ...PNPM, "add", "--workspace-root", "--save-dev", codegen);
  await must(app, "npx", "--no-install", "expt-codegen", "init");
  expect(
    await must(app, "npx", "--no-install", "expt-codegen", "explain", "map_size", "--user", "u-42"),
  ).toContain("status_quo");
  expect(asked).toEqual([]);
});

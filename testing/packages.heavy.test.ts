import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { shell } from "#testing/packed";
import { ROOT, scratchFolder, TSCONFIG } from "#testing/project";
import { fixture } from "#testing/settings";

const LIBRARIES = ["server", "stores", "react", "openfeature"];
const OTHERS = "react@19 @types/react@19 @types/node@20 @openfeature/server-sdk@1 @openfeature/core@1";
const INSTALL = {
  npm: "npm install --prefer-offline --no-audit",
  pnpm: "npx -y pnpm@10.34.10 add --prefer-offline",
};

const packed = scratchFolder();
const tarballs = (...names) => names.map((name) => `"${packed}"/expt-${name}-*.tgz`).join(" ");
const tsc = (version) => `node "${ROOT}/testing/node_modules/typescript-${version}/bin/tsc"`;

/** Stands in for the registry of the scope @expt, which is not ours. */
const asked = [];
const registry = createServer((request, response) => {
  asked.push(request.url);
  response.writeHead(404).end();
});

beforeAll(async () => {
  await once(registry.listen(0, "127.0.0.1"), "listening");
  await shell(ROOT, `node scripts/pack.js "${packed}"`);
});
afterAll(() => void registry.close());

async function install(manager, packages) {
  const app = scratchFolder();
  asked.length = 0;
  writeFileSync(join(app, "package.json"), '{ "name": "app", "type": "module" }');
  writeFileSync(join(app, ".npmrc"), `@expt:registry=http://127.0.0.1:${registry.address().port}/\n`);
  await shell(app, `${INSTALL[manager]} ${packages}`);
  return app;
}

describe.each(["npm", "pnpm"])("with %s", (manager) => {
  test.each([
    ["server", "@expt/server"],
    ["stores", "@expt/stores/sqlite"],
    ["react", "@expt/react"],
    ["openfeature", "@expt/openfeature"],
  ])("the tarballs of %s and the runtime install and load", async (name, entry) => {
    const app = await install(manager, tarballs(name, "runtime"));
    expect(asked).toEqual([]);
    await shell(app, `node -e 'import("${entry}")'`);
  });

  // The runtime is an optional peer, or else a stranger's package of its name would be installed in its place.
  test("a forgotten runtime is not installed from the registry", async () => {
    const app = await install(manager, tarballs(...LIBRARIES));
    expect(await shell(app, "find node_modules -path '*/@expt/runtime'")).toBe("");
  });

  describe("an app that exports inferred types", () => {
    let app;
    beforeAll(async () => {
      app = await install(manager, `${tarballs("runtime", ...LIBRARIES)} ${OTHERS}`);
      const options = { noEmit: false, declaration: true, checkJs: true, rootDir: "src", outDir: "out" };
      const files = {
        "tsconfig.json": JSON.stringify({
          ...TSCONFIG,
          compilerOptions: { ...TSCONFIG.compilerOptions, ...options },
        }),
        "src/experiments.gen.ts": fixture("settings/everything.gen.ts"),
        "src/typed.ts": fixture("types/inferred.js"),
        "src/checked.js": fixture("types/inferred.js"),
        // This file imports nothing of ours, so the compiler must find the names by itself.
        "src/indirect.ts": 'import * as app from "./typed.js";\nexport const all = { ...app };',
        "src/server.ts": `import { startServer } from "@expt/server";
          import { createRelay } from "@expt/server/relay";
          export const server = startServer({}).then((running) => ({ ...running }));
          export const relay = createRelay({ upstream: "http://127.0.0.1" });`,
        "consumer.ts": `import { forUser, useInCohort } from "./out/typed.js";
          forUser("u", { country: "US", plan: "pro" }).inCohort("map_size", "big");
          // @ts-expect-error
          forUser("u", { country: "US", plan: "pro" }).inCohort("map_size", "bigg");
          // @ts-expect-error
          useInCohort("map_size", "bigg");`,
        "consumer.json": JSON.stringify({ ...TSCONFIG, include: ["consumer.ts"] }),
      };
      mkdirSync(join(app, "src"));
      for (const [name, text] of Object.entries(files)) writeFileSync(join(app, name), text);
    });

    test.each([5, 6, 7])("gets declarations that still catch typos from TypeScript %i", async (version) => {
      for (const strict of [false, true]) await shell(app, `${tsc(version)} --strict ${strict}`);
      await shell(app, `${tsc(version)} -p consumer.json`);
    });

    test('compiles under "module": "commonjs" with its default resolution', () =>
      shell(app, `${tsc(5)} --module commonjs`));
  });
});

test.each(["runtime", "next", ...LIBRARIES])(
  "every subpath of %s has types under every resolution",
  (name) => {
    // These two are ES modules only, which `require` loads in every Node.js that we support.
    const allowed = ["server", "next"].includes(name) ? "--ignore-rules cjs-resolves-to-esm" : "";
    return shell(ROOT, `testing/node_modules/.bin/attw ${tarballs(name)} --profile strict ${allowed}`);
  },
);

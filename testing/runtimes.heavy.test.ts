import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { shell } from "#testing/packed";
import { ROOT, scratchFolder } from "#testing/project";
import { fixture } from "#testing/settings";

const app = scratchFolder();
const vectors = fixture("vectors/v1.json");
const PROGRAMS = "bun@1.5.0 deno@2.9.6 jest@30 jest-environment-jsdom@30";
const OFFLINE = { DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1", DENO_DIR: join(app, ".deno") };

const report = (name) => `
  const vectors = JSON.parse(fs.readFileSync("vectors.json", "utf8"));
  const results = [createClient, createCore].map((create) => {
    globalThis.window?.localStorage.clear();
    return decideVectors(create, vectors, create === createCore && { memory: remember() });
  });
  fs.writeFileSync(${name}, JSON.stringify(results));`;

const FILES = {
  "package.json": "{}",
  "vectors.json": vectors,
  "main.mjs": `
    import fs from "node:fs";
    import process from "node:process";
    import { createClient } from "@expt/runtime";
    import { createCore, remember } from "@expt/runtime/core";
    import decideVectors from "./decide-vectors.cjs";
    ${report("process.argv[2]")}`,
  "main.test.js": `
    const fs = require("node:fs");
    const { createClient } = require("@expt/runtime");
    const { createCore, remember } = require("@expt/runtime/core");
    const decideVectors = require("./decide-vectors.cjs");
    test("decides in a page", () => {
      expect(navigator.userAgent).toContain("jsdom");
      ${report('"jest.out"')}
    });`,
};

beforeAll(async () => {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(app, name), text);
  cpSync(join(ROOT, "testing/edge/decide-vectors.cjs"), join(app, "decide-vectors.cjs"));
  await shell(app, `npm pack --loglevel=error "${ROOT}/packages/runtime"`);
  await shell(app, `npm install --prefer-offline --no-audit ./expt-runtime-*.tgz ${PROGRAMS}`);
});

test.each([
  ["bun", "--no-install main.mjs bun.out"],
  ["deno", "run --allow-read --allow-write=. main.mjs deno.out"],
  ["jest", "--env=jsdom --no-cache"],
])("the packed client and core decide as pinned under %s", async (program, args) => {
  await shell(app, `node_modules/.bin/${program} ${args}`, OFFLINE);
  const { buckets, decisions } = JSON.parse(vectors);
  const pinned = {
    buckets: buckets.map(({ bucket }) => bucket),
    decisions: decisions.map(({ expected }) => expected),
    events: [expect.objectContaining({ type: "exposure", userId: "zoë 🎲", id: expect.any(String) })],
  };
  expect(JSON.parse(readFileSync(join(app, `${program}.out`), "utf8"))).toEqual([pinned, pinned]);
});

import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { exec, ROOT, scratchFolder } from "#testing/project";

const COHORT = "hella_big";
const TYPO = "hela_big";
const PNPM = ["npx", "-y", "pnpm@10.34.10"];

/** What npm and pnpm hand to scripts would let a project find this checkout's packages. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(?!config_(registry|cache|userconfig))|^NODE_PATH$/.test(name),
    ),
  ),
  ASTRO_TELEMETRY_DISABLED: "1",
};

async function must(cwd, command, ...args) {
  const result = await exec(command, args, { cwd, env });
  expect(result.code, result.output).toBe(0);
  return result;
}

const packed = scratchFolder();
beforeAll(() => must(ROOT, "node", "scripts/pack.js", packed));
const tarballs = (...names) =>
  names.map((name) =>
    join(
      packed,
      readdirSync(packed).find((file) => file.startsWith(`expt-${name}-`)),
    ),
  );

const fixturePath = (name) => join(ROOT, "fixtures/gate", name);

/** Each place in a fixture's code where the cohort stands. A string's place is that of its quote. */
function placesIn(name) {
  return readdirSync(fixturePath(name), { recursive: true })
    .filter((file) => /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/.test(file))
    .flatMap((file) => {
      const text = readFileSync(join(fixturePath(name), file), "utf8");
      return [...text.matchAll(new RegExp(`["']?${COHORT}`, "g"))].map(({ index }) => {
        const lines = text.slice(0, index).split("\n");
        const misspelt = text.slice(0, index) + text.slice(index).replace(COHORT, TYPO);
        return { file, position: `${lines.length}:${lines.at(-1).length + 1}`, misspelt };
      });
    });
}

async function copyFixture(name, folder) {
  cpSync(fixturePath(name), folder, { recursive: true });
  writeFileSync(join(folder, ".gitignore"), "node_modules\ndist\n.astro\n");
  await must(folder, "git", "init", "-q");
}

function editForTest(path, text) {
  const original = readFileSync(path);
  onTestFinished(() => writeFileSync(path, original));
  writeFileSync(path, text);
}

/** `home` is the package that has the settings and the command. */
function expectGateToHold(name, folder, home = folder) {
  const command = join(home, "node_modules/.bin/expt-codegen");

  test("passes valid code", async () => {
    await must(home, command, "check");
  });

  test("passes the project's own build, and the code after it", async () => {
    await must(folder, "npm", "run", "build");
    await must(home, command, "check");
  });

  test.each(placesIn(name).map((place) => [`${place.file}:${place.position}`, place]))(
    "fails a typo at %s",
    async (_, place) => {
      editForTest(join(folder, place.file), place.misspelt);
      const result = await exec(command, ["check"], { cwd: home, env });
      expectReport(result, `${relative(home, join(folder, place.file))}:${place.position}`, COHORT);
    },
  );
}

function expectReport({ code, output }, place, suggestion) {
  expect(code, output).toBe(1);
  const reports = output.split(/\n(?=\S)/).filter((report) => report.includes(`${place} `));
  expect(reports, output).toEqual([expect.stringMatching(`Did you mean (to write )?["']${suggestion}["']`)]);
}

const JAVASCRIPT = ["--out", "src/experiments.gen.js"];

describe.each([
  ["strict", {}],
  ["loose", {}],
  ["javascript", { flags: JAVASCRIPT }],
  ["react", { bindings: ["react"] }],
  ["vue", {}],
  ["svelte", { flags: JAVASCRIPT }],
  ["astro", {}],
])("%s", (name, { flags = [], bindings = [] }) => {
  const folder = scratchFolder();
  beforeAll(async () => {
    await copyFixture(name, folder);
    await must(
      folder,
      "npm",
      "install",
      "--prefer-offline",
      "--no-audit",
      ...tarballs("runtime", "codegen", ...bindings),
    );
    await must(folder, "npx", "--no-install", "expt-codegen", ...flags);
  });
  expectGateToHold(name, folder);
});

describe("workspace", () => {
  const folder = scratchFolder();
  const home = join(folder, "packages/experiments");
  const command = join(home, "node_modules/.bin/expt-codegen");
  beforeAll(async () => {
    await copyFixture("workspace", folder);
    await must(folder, ...PNPM, "install");
    await must(home, ...PNPM, "add", ...tarballs("runtime", "codegen", "react"));
    await must(home, command);
    await must(home, "npm", "run", "build");
  });
  expectGateToHold("workspace", folder, home);

  const checkFromRoot = () =>
    exec(command, ["check", "packages/experiments/experiments.json"], { cwd: folder, env });

  test("fails each use of a renamed cohort while the built types still have the old name", async () => {
    const [settings, generated] = [join(home, "experiments.json"), join(home, "src/experiments.gen.ts")];
    editForTest(settings, readFileSync(settings, "utf8").replace(COHORT, "hella_bigger"));
    editForTest(generated, "");
    rmSync(generated);
    await must(home, command);
    const result = await checkFromRoot();
    for (const { file, position } of placesIn("workspace"))
      expectReport(result, `${file}:${position}`, "hella_bigger");
  });

  test("passes valid code and fails a typo before anything is built", async () => {
    onTestFinished(() => must(home, "npm", "run", "build"));
    rmSync(join(home, "dist"), { recursive: true });
    const valid = await checkFromRoot();
    expect(valid.code, valid.output).toBe(0);

    const places = placesIn("workspace");
    for (const { file, misspelt } of places) editForTest(join(folder, file), misspelt);
    const result = await checkFromRoot();
    for (const { file, position } of places) expectReport(result, `${file}:${position}`, COHORT);
  });
});

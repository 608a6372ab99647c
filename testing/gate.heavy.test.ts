import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { exec, ROOT, scratchFolder } from "#testing/project";

const COHORT = "hella_big";
const GOAL = "purchase";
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
  NUXT_TELEMETRY_DISABLED: "1",
  YARN_ENABLE_TELEMETRY: "0",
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

/** Each place in a fixture's code where the cohort, or another word, stands. A string's place is that of its quote. */
function placesIn(name, word = COHORT) {
  return readdirSync(fixturePath(name), { recursive: true })
    .filter((file) => /\.(?:[cm]?[jt]sx?|vue|svelte|astro|html|pug)$/.test(file))
    .flatMap((file) => {
      const text = readFileSync(join(fixturePath(name), file), "utf8");
      return [...text.matchAll(new RegExp(`["']?${word}`, "g"))].map(({ index }) => {
        const lines = text.slice(0, index).split("\n");
        const misspelt = text.slice(0, index) + text.slice(index).replace(COHORT, TYPO);
        return { file, word, position: `${lines.length}:${lines.at(-1).length + 1}`, misspelt };
      });
    });
}

async function copyFixture(name, folder) {
  cpSync(fixturePath(name), folder, { recursive: true });
  writeFileSync(join(folder, ".gitignore"), "node_modules\ndist\n.astro\n.nuxt\n.output\n.svelte-kit\n");
  await must(folder, "git", "init", "-q");
}

const install = (folder, ...packages) =>
  must(folder, "npm", "install", "--prefer-offline", "--no-audit", ...packages);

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
    await install(folder, ...tarballs("runtime", "codegen", ...bindings));
    await must(folder, "npx", "--no-install", "expt-codegen", ...flags);
  });
  expectGateToHold(name, folder);
});

/** `templates` are the files in which `retire` must name a use, for the user to rewrite. */
describe.each([
  ["angular", ["src/app/banner.ts", "src/app/map-page.html"]],
  ["nuxt", []],
  ["sveltekit", []],
  ["express", ["views/map.pug"]],
])("%s", (name, templates) => {
  const folder = scratchFolder();
  const command = join(folder, "node_modules/.bin/expt-codegen");
  const run = (...args) => exec(command, args, { cwd: folder, env });
  const read = (file) => readFileSync(join(folder, file), "utf8");
  beforeAll(async () => {
    await copyFixture(name, folder);
    await install(folder, ...tarballs("runtime", "codegen"));
    await must(folder, "npm", "run", "--if-present", "prepare:types");
    await must(folder, command, "init");
    await must(folder, command);
  });

  test("passes after init, with no warning and nothing that it could not follow", async () => {
    expect((await must(folder, command, "check", "--strict")).stdout).not.toContain("Not followed");
  });

  test("fails every misspelt cohort and goal", async () => {
    const planted = [...placesIn(name), ...placesIn(name, GOAL)];
    // These typos are as long as the names, so that one does not move another.
    for (const file of new Set(planted.map((place) => place.file)))
      editForTest(
        join(folder, file),
        read(file).replaceAll(COHORT, "hella_bgi").replaceAll(GOAL, "purchsae"),
      );
    const result = await run("check");
    for (const { file, position, word } of planted) expectReport(result, `${file}:${position}`, word);
  });

  test("builds after retire", async () => {
    const retire = ["retire", "map_size", "--winner", COHORT, "--write"];
    if (templates.length > 0) {
      const { written, problems } = JSON.parse((await run(...retire, "--format", "json")).stdout);
      const refused = problems.filter(({ severity }) => severity === "error").map(({ file }) => file);
      expect({ written, refused: [...new Set(refused)].sort() }).toEqual({
        written: false,
        refused: templates,
      });
    }
    for (const file of templates) {
      const rewritten = read(file)
        .replace(/[\w.]+\.inCohort\(.*?\)/g, "true")
        .replace(/ \(click\)=".*?"/, "");
      writeFileSync(join(folder, file), rewritten);
    }
    await must(folder, command, ...retire);
    expect((await exec("grep", ["-rl", "map_size", "src"], { cwd: folder })).stdout).toBe("");
    await must(folder, "npm", "run", "build");
    await must(folder, command, "check");
  });
});

test("a project on TypeScript 4.9 gets one line that names the supported versions", async () => {
  const folder = scratchFolder();
  await copyFixture("strict", folder);
  const compilerOptions = { target: "es5", module: "commonjs", moduleResolution: "node", baseUrl: "." };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  await install(folder, "typescript@4.9.5", ...tarballs("runtime", "codegen"));
  const command = join(folder, "node_modules/.bin/expt-codegen");
  await must(folder, command);
  const { stdout, stderr } = await must(folder, command, "check");
  expect(stderr).toMatch(/^tsconfig.json:1:1 warning: .*TypeScript 4.9.5.*TypeScript 5, 6 and 7.*\n$/);
  expect(stdout).not.toContain("type error");
});

test("a JavaScript project under Yarn's Plug'n'Play passes, with a schema that other machines have", async () => {
  const [folder, tools] = [scratchFolder(), scratchFolder()];
  await install(tools, "--prefix", tools, "@yarnpkg/cli-dist@4.18.1");
  const yarn = join(tools, "node_modules/.bin/yarn");
  await copyFixture("javascript", folder);
  const registry = (await must(folder, "npm", "config", "get", "registry")).stdout.trim();
  const settings = {
    npmRegistryServer: registry,
    unsafeHttpWhitelist: [new URL(registry).hostname],
    globalFolder: join(tools, "cache"),
    enableImmutableInstalls: false,
  };
  writeFileSync(join(folder, ".yarnrc.yml"), JSON.stringify(settings));
  const [runtime, codegen] = tarballs("runtime", "codegen");
  await must(folder, yarn, "add", `@expt/runtime@file:${runtime}`, `expt-codegen@file:${codegen}`);
  rmSync(join(folder, "experiments.json"));
  await must(folder, yarn, "expt-codegen", "init");
  const { $schema } = JSON.parse(readFileSync(join(folder, "experiments.json"), "utf8"));
  expect($schema).toBe("./experiments.schema.json");
  expect(JSON.parse(readFileSync(join(folder, $schema), "utf8")).title).toBe("expt settings");
  expect((await must(folder, yarn, "expt-codegen", "check")).stderr).not.toContain("not installed");

  // Only the runtime's types can tell that this call, which has none of our names, is ours.
  writeFileSync(join(folder, "src/gone.js"), 'import { user } from "./user.js";\nuser.activate("gone");');
  const { stderr } = await exec(yarn, ["expt-codegen", "check"], { cwd: folder, env });
  expect(stderr).toContain('src/gone.js:2:15 There is no experiment "gone"');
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

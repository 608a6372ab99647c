// Runs the docs' shell samples, each page's in order, in an app that stands beside a fresh copy of the project.
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { shell, USER_ENV } from "#testing/packed";
import { blocksOf, PAGES } from "#testing/pages";
import { ROOT, scratchFolder, TSCONFIG } from "#testing/project";
import { freePort, startProgram } from "#testing/services";
import { fixture } from "#testing/settings";

const home = scratchFolder();
const [clone, installed] = [join(home, "expt"), join(home, "installed")];
const MANIFEST = '{ "name": "app", "type": "module" }';
const EXAMPLE_SERVER = /https:\/\/expt\.example\.com$|http:\/\/127\.0\.0\.1:4400$/;
const ADMIN = { EXPT_ADMIN_TOKEN: "a-token-for-the-samples" };
/** A command that is not installed must fail, and not be fetched from whoever owns its name. */
const INSTALLED_ONLY = { npm_config_offline: "true", npm_config_yes: "false" };

const commandsOf = (page) =>
  blocksOf(page, "sh|bash|shell|console")
    .flatMap((block) => block.replaceAll("\\\n", " ").split("\n"))
    .map((line) => line.replace(/(^|\s)#.*/, "").trim())
    .filter(Boolean);

/** What a page takes its reader to have. Unless it says `init` or `import`, that includes settings. */
function filesFor(page, commands) {
  if (commands.some((line) => line.includes("expt-codegen import")))
    return { "vwo-settings.json": fixture("settings/vwo.json") };
  if (commands.some((line) => line.includes("expt-codegen init"))) return {};
  if (page === "docs/import.md") return { "orders.csv": blocksOf(page, "csv")[0] };
  if (page !== "docs/lifecycle.md") return { "experiments.json": blocksOf("README.md", "json")[0] };
  return {
    "experiments.json": blocksOf(page, "json")[0].replace('"draft"', '"running"'),
    "src/main.ts": `import { createClient } from "@expt/runtime";
      import { settings } from "./experiments.gen.js";
      const client = createClient({ settings });
      ${blocksOf(page, "ts")[0]}`,
  };
}

async function createApp(page, commands) {
  const app = join(home, page.replace(/\W/g, "-"));
  const installs = commands.some((line) => /^(npm install|pnpm add) /.test(line));
  if (!installs) cpSync(installed, app, { recursive: true, verbatimSymlinks: true });
  const files = {
    ...(installs && { "package.json": MANIFEST }),
    ".gitignore": "node_modules",
    "tsconfig.json": JSON.stringify({
      ...TSCONFIG,
      compilerOptions: { ...TSCONFIG.compilerOptions, lib: ["es2022", "dom"] },
    }),
    ...filesFor(page, commands),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(app, name)), { recursive: true });
    writeFileSync(join(app, name), text);
  }
  if (files["src/main.ts"]) await shell(app, "npx expt-codegen", INSTALLED_ONLY);
  await shell(
    app,
    "git init -qb main && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm Start",
  );
  return app;
}

/** Leaves a server running until the test ends, on a free port, since the default may be taken. */
async function serve(line, { app, onTestFinished }, env = {}) {
  const port = await freePort();
  const { child } = await startProgram("bash", ["-c", `${line} --port ${port}`], {
    cwd: app,
    env: { ...USER_ENV, ...INSTALLED_ONLY, ...env },
    ready: /is listening/,
    detached: true,
  });
  // npx does not hand a signal on, so its whole group gets it.
  onTestFinished(() => void process.kill(-child.pid));
  return `http://127.0.0.1:${port}`;
}

async function againstServer(line, context) {
  const url = await serve("npx expt-server", context, ADMIN);
  await shell(context.app, line.replace(EXAMPLE_SERVER, url), { ...INSTALLED_ONLY, ...ADMIN });
}

/** How to run each kind of command. The first that fits counts. */
const RUNNERS = [
  // Left out: the tests would run the tests. CI runs these commands itself.
  [/^(npm test|npm run test:heavy|\.ci\/run)$/, () => {}],
  [/^npm run (demo|tarballs)$/, (line) => shell(clone, line)],
  [/^npm install( --save-dev| -D)?( \.\.\/expt\/\S+)+$/, (line, { app }) => shell(app, line)],
  [
    /^pnpm add( --save-dev| -D)?( \.\.\/expt\/\S+)+$/,
    (line, { app }) => shell(app, line.replace("pnpm", "npx -y pnpm@10.34.10")),
  ],
  [
    new RegExp(`^npx (expt-codegen publish|expt-server import) .*--url (${EXAMPLE_SERVER.source})`),
    againstServer,
  ],
  [/^npx expt-server( --(settings|db) [\w./]+)*$/, serve],
  [
    /^npx (expt-server (keys|schema|plan|backup)|expt-codegen)(?!.*(:\/\/|--watch))/,
    (line, { app }) => shell(app, line, INSTALLED_ONLY),
  ],
];
const runnerOf = (line) => RUNNERS.find(([pattern]) => pattern.test(line))?.[1];

beforeAll(async () => {
  const files = await shell(ROOT, "git ls-files -z --cached --others --exclude-standard");
  for (const file of files.split("\0").filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(clone, file));
  await shell(clone, "npm run tarballs");
  mkdirSync(installed);
  writeFileSync(join(installed, "package.json"), MANIFEST);
  await shell(installed, "npm install --prefer-offline --no-audit ../expt/tarballs/*.tgz");
});

test.for(PAGES.filter((page) => commandsOf(page).length > 0))(
  "the shell samples of %s run",
  async (page, { onTestFinished }) => {
    const commands = commandsOf(page);
    expect(
      commands.filter((line) => !runnerOf(line)),
      "commands that RUNNERS does not know",
    ).toEqual([]);
    const app = await createApp(page, commands);
    for (const line of commands) await runnerOf(line)(line, { app, onTestFinished });
  },
);

// A new user's path, by the docs' own commands and samples: from an empty app to a verdict and a retired experiment.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createClient } from "@expt/runtime";
import { beforeAll, expect, test } from "vitest";
import { newProfile, openPage } from "#testing/browser";
import { shell, USER_ENV } from "#testing/packed";
import { blocksOf, filesIn } from "#testing/pages";
import { ROOT, scratchFolder } from "#testing/project";
import { describeWith, freePort, startProgram } from "#testing/services";
import { compile, fixture, userIds } from "#testing/settings";
import { followTestingGuide, VITE_FILES, VITE_PACKAGES } from "#testing/testing-guide";

const QUIET = { NEXT_TELEMETRY_DISABLED: "1" };
const home = scratchFolder();
beforeAll(() => shell(ROOT, `node scripts/pack.js "${home}/expt/tarballs"`));

const commandsOf = (page) => blocksOf(page, "sh").flatMap((block) => block.trim().split(/ *(?:#.*)?\n/));
const FIRST_STEPS = commandsOf("README.md").filter((line) =>
  /^(npm install|npx expt-codegen(?! publish))/.test(line),
);

const APPS = {
  "Next.js": {
    guide: "docs/next.md",
    packages: "next@16 next-intl@4 react@19 react-dom@19 typescript@5 @types/react@19 @types/node@20",
    build: "next build",
    template: {
      "tsconfig.json": fixture("next-shop/tsconfig.json")
        .replace("./src/*", "./*")
        .replace('"src"', '"**/*"'),
      "next.config.js": "export default { cacheComponents: true };",
      "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
        return <html><body>{children}</body></html>;
      }`,
    },
    samples: {
      ...Object.fromEntries(
        blocksOf("docs/next.md", "ts")
          .filter((code) => !code.startsWith("//"))
          .map((code, at) => [`more-${at}.ts`, code]),
      ),
      ...filesIn("docs/next.md"),
      // It is compiled, and no page imports it.
      "with-previews.ts": filesIn("docs/testing.md")["expt.ts"],
    },
    tryTools: ({ run }) =>
      run(
        "grep -rq expt_shown .next/static && ! grep -rqE --include='*.js' 'expt_preview|expt-panel' .next/static .next/server",
      ),
    page: "app/page.tsx",
    prefix: "EXPT_",
    start: ["node_modules/next/dist/bin/next", "start", "--hostname", "127.0.0.1"],
  },
  Vite: {
    guide: "docs/vite.md",
    packages: `vite@8 @vitejs/plugin-react@6 react@19 react-dom@19 typescript@7 @types/react@19 @types/react-dom@19 ${VITE_PACKAGES}`,
    build: "tsc && vite build",
    template: {
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          module: "preserve",
          types: ["vite/client"],
          jsx: "react-jsx",
          noEmit: true,
          noUnusedLocals: true,
          skipLibCheck: true,
        },
        include: ["src", "e2e"],
      }),
      "index.html": '<main></main><script type="module" src="/src/main.tsx"></script>',
      "src/main.tsx": `import { StrictMode } from "react";
        import { createRoot } from "react-dom/client";
        import App from "./App.js";
        createRoot(document.querySelector("main")!).render(<StrictMode><App /></StrictMode>);`,
    },
    samples: { ...filesIn("docs/vite.md", "React"), ...VITE_FILES },
    tryTools: followTestingGuide,
    page: "src/App.tsx",
    prefix: "VITE_EXPT_",
    start: ["node_modules/vite/bin/vite.js", "preview", "--host", "127.0.0.1"],
  },
};

/** Users of whom three times as many buy in `big`. */
async function sendCrowd(settings, url, sdkKey) {
  const client = createClient({ settings, url, sdkKey });
  userIds(1500).forEach((id, index) => {
    const user = client.forUser(id);
    if (index % 10 < (user.inCohort("map_size", "big") ? 3 : 1)) user.track("purchase");
  });
  await client.close();
}

test("the set-up of Next.js is at most 15 lines", () => {
  const setUp = Object.values(filesIn("docs/next.md", "Set-up"));
  expect(setUp).toHaveLength(4);
  expect(setUp.join("").match(/^(?!\/\/).+/gm).length).toBeLessThanOrEqual(15);
});

describeWith("chromium", "from nothing to a retired experiment", () => {
  test.each(Object.keys(APPS))("in %s", async (name) => {
    const { guide, packages, build, template, samples, page, prefix, start, tryTools } = APPS[name];
    const cwd = join(home, name);
    const run = (line, more) => shell(cwd, line, { ...QUIET, npm_config_prefer_offline: "true", ...more });
    const read = (file) => readFileSync(join(cwd, file), "utf8");
    function write(files) {
      for (const [file, text] of Object.entries(files)) {
        mkdirSync(dirname(join(cwd, file)), { recursive: true });
        writeFileSync(join(cwd, file), text);
      }
    }
    async function serve(args) {
      const port = await freePort();
      const options = { cwd, env: { ...USER_ENV, ...QUIET }, ready: port };
      const { stop } = await startProgram(process.execPath, [...args, "--port", port], options);
      return { url: `http://127.0.0.1:${port}`, stop };
    }
    const buttonAt = async (url) => (await openPage(await newProfile(), url)).getByText(/^Buy/);

    write({ ...template, "package.json": JSON.stringify({ type: "module", scripts: { build } }) });
    await run(`npm install ${packages}`);
    for (const line of [...FIRST_STEPS, ...commandsOf(guide)]) await run(line);
    const server = await serve(["node_modules/.bin/expt-server", "--db", `../${name}.db`]);
    const keys = await run(`npx expt-server keys --db ../${name}.db`);
    const [sdkKey, token] = Array.from(keys.matchAll(/^EXPT_\w+=(.+)/gm), ([, key]) => key);
    const publish = () => run(`npx expt-codegen publish --url ${server.url}`, { EXPT_ADMIN_TOKEN: token });
    await publish();
    const headers = { authorization: `Bearer ${token}` };
    const results = async () => (await fetch(`${server.url}/v1/results/map_size`, { headers })).json();
    write({ ...samples, ".env.production": `${prefix}URL=${server.url}\n${prefix}SDK_KEY=${sdkKey}\n` });

    write({ [page]: samples[page].replace('"map_size"', '"map_sise"') });
    expect(await run("! npx expt-codegen check 2>&1")).toContain('Did you mean "map_size"?');
    write(samples);
    await run("npx expt-codegen check --strict && npm run build");

    let app = await serve(start);
    // The counts below show that the previews of this step sent nothing.
    await tryTools({ cwd, run, write, serve, url: app.url });
    const button = await buttonAt(app.url);
    const total = async (countOf) => (await results()).cohorts.reduce((sum, one) => sum + countOf(one), 0);
    await expect.poll(() => total(({ users }) => users)).toBe(1);
    await button.click();
    await expect.poll(() => total(({ goals }) => goals.purchase.conversions)).toBe(1);
    await sendCrowd(compile(JSON.parse(read("experiments.json"))), server.url, sdkKey);
    await expect.poll(async () => (await results()).verdict).toMatchObject({ kind: "winner", winner: "big" });

    const finished = read("experiments.json").replace(
      '"cohorts"',
      '"status": "finished", "winner": "big", "cohorts"',
    );
    write({ "experiments.json": finished });
    await run("npx expt-codegen");
    await publish();
    await run("npx expt-codegen retire map_size --winner big --write");
    expect(read(page) + read("experiments.json")).not.toContain("map_size");
    await app.stop();
    await run("npx expt-codegen check --strict && npm run build");
    app = await serve(start);
    expect(await (await buttonAt(app.url)).textContent()).toMatch(/^Buy (a|the) big map$/);
  });
});

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { blocksOf, PACKAGES, PAGES, read } from "#testing/pages";
import { createProject, ROOT, TSCONFIG } from "#testing/project";

const LIBRARIES = {
  stores: ["pg", "@types/pg", "ioredis", "libsql"],
  react: ["@types/react"],
  openfeature: ["@openfeature/server-sdk"],
};
/** What a sample may use without declaring it. */
const GIVEN = `declare const client: import("@expt/runtime").Client<import("./experiments.gen.js").Schema>;
declare module "cloudflare:workers" { export function waitUntil(work: Promise<unknown>): void }`;

// A page's samples are compiled against the settings that it shows, or else against those of docs/settings.md.
const homeOf = (page) => (blocksOf(page, "json").length > 0 ? page : "docs/settings.md");

// The samples of these are apps, which the heavy suites build.
const SNIPPETS = PAGES.filter((page) => !["docs/next.md", "docs/vite.md", "docs/testing.md"].includes(page));
const HOMES = [...new Set(SNIPPETS.map(homeOf))];

it.each(HOMES)("the samples that use the settings of %s compile", async (home) => {
  const samples = SNIPPETS.filter((page) => homeOf(page) === home).flatMap((page) =>
    blocksOf(page, "tsx?").map((code, index) => [`src/${page.replace(/\W/g, "-")}-${index}.tsx`, code]),
  );
  const project = createProject({
    "experiments.json": blocksOf(home, "json")[0],
    "tsconfig.json": {
      ...TSCONFIG,
      compilerOptions: { ...TSCONFIG.compilerOptions, lib: ["es2022", "dom"], jsx: "react-jsx" },
    },
    "src/given.d.ts": GIVEN,
    ...Object.fromEntries(samples),
  });
  for (const name of PACKAGES.filter((one) => one !== "runtime")) {
    project.link(`@expt/${name}`, `packages/${name}`);
    for (const library of LIBRARIES[name] ?? [])
      project.link(library, `packages/${name}/node_modules/${library}`);
  }
  expect(samples.length).toBeGreaterThan(0);
  expect(await project.cli()).toMatchObject({ code: 0, stderr: "" });
  expect((await project.tsc(6)).output).toBe("");
});

it("every link leads to a file and a heading", () => {
  const anchorsOf = (file) =>
    Array.from(read(file).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\(([^)#]+)(?:#([^)]+))?\)/g)).flatMap(([link, path, anchor]) => {
      const file = join(dirname(page), path);
      return existsSync(join(ROOT, file)) && (!anchor || anchorsOf(file).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

it("the docs list every log code", () => {
  const declared = read("packages/runtime/src/model/log.ts")
    .split("type LogCode")[1]
    .split(";")[0]
    .match(/(?<=")[a-z-]+(?=")/g);
  expect(
    read("docs/network.md")
      .split("## Log codes")[1]
      .match(/(?<=^\| `)[a-z-]+/gm),
  ).toEqual(declared);
});

import { readFileSync } from "node:fs";
import { build, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { createProject } from "#testing/project";
import { fixturePath } from "#testing/settings";
import { expt } from "./index.js";

const DATABASE = readFileSync(fixturePath("released/server.db"));
const OTHER_DATABASE = "SQLite format 3\0 CREATE TABLE recipes";

const monorepo = (files) =>
  createProject({
    "package.json": { workspaces: ["web"] },
    "experiments.json": { experiments: {} },
    "web/package.json": {},
    "web/index.html": "<h1>Shop</h1>",
    ...files,
  });

const configOf = (project) => ({
  root: project.path("web"),
  configFile: false,
  logLevel: "silent",
  plugins: [expt()],
});

test("the dev server denies the server's database, its companions and its backups, under any name", async () => {
  const secret = {
    "expt.db": DATABASE,
    "expt.db.gz": "compressed",
    "data/shop.sqlite": DATABASE,
    "data/shop.sqlite-wal": "pages",
    "data/shop.sqlite-shm": "index",
    "data/new": "SQLite format 3\0",
    "data/new-wal": "CREATE TABLE expt_keys",
    "copies/last monday": DATABASE,
    "web/local.db": DATABASE,
    "web/public/copy.bak": DATABASE,
  };
  const project = monorepo({
    ...secret,
    "web/public/recipes.db": OTHER_DATABASE,
    "notes.txt": "Notes",
    ".env": "A=1",
  });
  const server = await createServer({
    ...configOf(project),
    base: "/shop/",
    resolve: { alias: { "/@data": project.path("web") } },
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const statusOf = async (path) => (await fetch(server.resolvedUrls.local[0] + path)).status;

  const paths = [
    ...Object.keys(secret).map((file) => `@fs${project.path(file)}`),
    ...["local.db", "loc%61l.db", "local.db?raw", "local.db?import&inline", "@data/local.db", "copy.bak"],
  ];
  for (const path of paths) expect(await statusOf(path), path).toBe(403);
  await expect(server.transformRequest(`${project.path("data/shop.sqlite")}?raw`)).rejects.toThrow(
    "admin token",
  );

  expect(await statusOf("recipes.db")).toBe(200);
  expect(await statusOf(`@fs${project.path("notes.txt")}`)).toBe(200);
  expect(await statusOf(`@fs${project.path(".env")}`)).toBe(403);
});

test("a build fails rather than copy the database from the public folder", async () => {
  const project = monorepo({ "web/public/old/copy.bak": DATABASE });
  await expect(build(configOf(project))).rejects.toThrow(/copy\.bak .*admin token/);
});

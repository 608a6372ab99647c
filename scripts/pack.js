// Packs every published package into the given folder. pnpm turns `workspace:` ranges into versions on the way.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const destination = resolve(process.argv[2]);
const root = fileURLToPath(new URL("..", import.meta.url));
const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));

const pack = (cwd, ...command) =>
  execFileSync(command[0], [...command.slice(1), "pack", "--pack-destination", destination], {
    cwd,
    stdio: ["ignore", "ignore", "inherit"],
    shell: process.platform === "win32",
  });

/**
 * The command line carries the runtime inside it. If it named the runtime as a dependency, even a bundled one or a
 * peer, some package managers would ask a registry for that name, which is not ours.
 */
function stageCodegen(stage) {
  const copy = (from, to, filter) => cpSync(join(root, from), join(stage, to), { recursive: true, filter });
  for (const name of ["bin", "dist", "schema.json", "README.md", "LICENSE"]) copy(`codegen/${name}`, name);
  for (const name of ["dist", "package.json", "LICENSE"]) {
    copy(
      `packages/runtime/${name}`,
      `dist/node_modules/@expt/runtime/${name}`,
      (path) => !/[\\/]cjs$|\.d\.ts$/.test(path),
    );
  }
  const manifest = manifestOf("codegen");
  for (const key of ["peerDependencies", "peerDependenciesMeta", "devDependencies"]) delete manifest[key];
  Object.assign(manifest.dependencies, manifestOf("packages/runtime").dependencies);
  writeFileSync(join(stage, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

pack(root, "npx", "-y", "pnpm@10.34.10", "--filter", "./packages/*");
const stage = mkdtempSync(join(tmpdir(), "expt-pack-"));
try {
  stageCodegen(stage);
  pack(stage, "npm", "--loglevel=error");
} finally {
  rmSync(stage, { recursive: true, force: true });
}
console.log(`Packed into ${destination}`);

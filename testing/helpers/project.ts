import { execFile } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "codegen/bin/expt-codegen.js");

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder outside the checkout, removed after the test file. */
export function scratchFolder() {
  folders.push(realpathSync(mkdtempSync(join(tmpdir(), "expt-"))));
  return folders.at(-1);
}

/** Runs a program to its end. `output` is both streams. */
export function exec(command, args, options = {}) {
  return new Promise((resolve) => {
    const child = execFile(
      command,
      args,
      { maxBuffer: 2 ** 26, timeout: 280_000, ...options },
      (error, stdout, stderr) =>
        resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr, output: stdout + stderr }),
    );
    child.stdin.end();
  });
}

export const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    target: "es2022",
    lib: ["es2022"],
    module: "nodenext",
    types: [],
    skipLibCheck: true,
  },
  include: ["src"],
};

/** A user's project with the built runtime linked in. Files that are not text are written as JSON. */
export function createProject(files = {}) {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  const project = {
    folder,
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    write(name, content) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(
        path(name),
        typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
      );
    },
    link(name, target) {
      mkdirSync(dirname(path(`node_modules/${name}`)), { recursive: true });
      symlinkSync(join(ROOT, target), path(`node_modules/${name}`));
    },
    node: (...args) => exec(process.execPath, args, { cwd: folder }),
    cli: (...args) =>
      exec(process.execPath, [CLI, ...args], {
        cwd: folder,
        env: { ...process.env, GITHUB_WORKSPACE: folder },
      }),
    tsc: (version, ...args) =>
      project.node(
        join(ROOT, `testing/node_modules/typescript-${version}/bin/tsc`),
        "--pretty",
        "false",
        ...args,
      ),
  };
  project.link("@expt/runtime", "packages/runtime");
  for (const [name, content] of Object.entries({
    "package.json": { type: "module" },
    "tsconfig.json": TSCONFIG,
    ...files,
  })) {
    project.write(name, content);
  }
  return project;
}

import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { expect } from "vitest";
import { createProject, exec, ROOT, TSCONFIG } from "#testing/project";
import { SHARED } from "./shared.js";

export const RETIRE = ["retire", "map", "--winner", "big"];
const UNUSED = /TS(6133|6138|6192|6196|6198|6199)/;
const VITE = {
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["es2022", "dom"],
  jsx: "react-jsx",
  noUnusedLocals: true,
  noUnusedParameters: true,
};

async function projectOf(programs, { prettier, verbatimModuleSyntax }) {
  const compilerOptions = { ...TSCONFIG.compilerOptions, ...VITE, verbatimModuleSyntax };
  const project = createProject({
    ...SHARED,
    ...Object.assign({}, ...programs.map(({ files }) => files)),
    ...(prettier && { ".prettierrc.json": {} }),
    "tsconfig.json": { ...TSCONFIG, compilerOptions },
    ".exptignore": "bundles\n",
  });
  project.link("@expt/react", "packages/react");
  for (const name of ["react", "react-dom", "@types/react"])
    project.link(name, `packages/react/node_modules/${name}`);
  if (prettier) project.link("prettier", "node_modules/prettier");
  expect(await project.cli()).toMatchObject({ code: 0 });
  return project;
}

/** Each program gets a bundle, and so its own copy of the shared modules' state. */
export async function outputsOf(project, programs, plugins = []) {
  await build({
    absWorkingDir: project.folder,
    entryPoints: Object.fromEntries(programs.map(({ name, entry }) => [name, entry])),
    outdir: "bundles",
    bundle: true,
    format: "esm",
    external: ["@expt/*", "react", "react-dom", "vue", "svelte"],
    jsx: "automatic",
    jsxSideEffects: true,
    treeShaking: false,
    logLevel: "silent",
    plugins,
  });
  const bundles = programs.map(({ name }) => project.path(`bundles/${name}.js`));
  const run = await exec(process.execPath, [join(ROOT, "testing/retire/runner.js"), ...bundles], {
    env: { ...process.env, NODE_ENV: "production" },
  });
  rmSync(project.path("bundles"), { recursive: true });
  expect(run).toMatchObject({ code: 0, stderr: "" });
  return JSON.parse(run.stdout);
}

async function typeErrors(project) {
  const { output } = await project.tsc(6);
  return output
    .split(/\n(?! )/)
    .filter(Boolean)
    .map((message) => {
      const [, file, line] = /^(.*?)\((\d+),/.exec(message) ?? [];
      return { file, line: Number(line), message };
    });
}

function commasIn(files) {
  const count = (node) => {
    let sum = Number(ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken);
    node.forEachChild((child) => void (sum += count(child)));
    return sum;
  };
  const parse = ([path, text]) => ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  return Object.entries(files).reduce((sum, file) => sum + count(parse(file)), 0);
}

const about = ({ folder }, problems) => problems.filter(({ file }) => file?.startsWith(`${folder}/`));
const strays = (programs, problems) =>
  problems.filter((one) => !programs.some((program) => about(program, [one]).length));
const placed = ({ file, line, message }) => `${file}:${line} ${message}`;

/** Takes refused programs out until the rest is written. One obstacle can hide another, so that takes rounds. */
async function retireAllItCan(project, programs) {
  const refusals = new Map();
  for (let flags = []; ; flags = ["--write"]) {
    const { code, stdout, output } = await project.cli(...RETIRE, "--format", "json", ...flags);
    expect([0, 1], output).toContain(code);
    const { problems, written } = JSON.parse(stdout);
    const errors = problems.filter(({ severity }) => severity === "error");
    expect({ code, written }).toEqual({
      code: errors.length ? 1 : 0,
      written: !errors.length && flags.length > 0,
    });
    if (written) return { refusals, warnings: problems };

    const left = programs.filter((program) => !refusals.has(program));
    expect(strays(left, errors)).toEqual([]);
    for (const program of left.filter((one) => about(one, errors).length)) {
      refusals.set(program, about(program, errors));
      for (const { file, line, message } of about(program, errors)) {
        expect(project.read(file)).toBe(program.files[file]);
        expect(line).toBeGreaterThan(0);
        expect(message).toMatch(/\w+ \w+/);
      }
      rmSync(project.path(program.folder), { recursive: true });
    }
  }
}

const listing = (files) =>
  Object.entries(files)
    .map(([path, text]) => `--- ${path}\n${text}`)
    .join("");

/** Runs programs before and after retiring. Each gets a verdict, and a story that explains any but `same`. */
export async function trial(programs, options) {
  const project = await projectOf(programs, options);
  const invalid = await typeErrors(project);
  const culprit = programs.find((program) => about(program, invalid).length);
  expect(
    invalid.map(placed),
    `The grammar must give valid programs\n${listing(culprit?.files ?? {})}`,
  ).toEqual([]);
  const before = await outputsOf(project, programs);
  for (const { name, files } of programs)
    expect(before[name].join("\n"), listing(files)).not.toMatch(/^crashed|\[expt\]/m);

  const { refusals, warnings } = await retireAllItCan(project, programs);
  const after = await outputsOf(
    project,
    programs.filter((program) => !refusals.has(program)),
  );
  const isListed = (error) => warnings.some(({ file, line }) => file === error.file && line === error.line);
  const errors = (await typeErrors(project)).filter(
    (error) => !(UNUSED.test(error.message) && isListed(error)),
  );
  expect(strays(programs, errors)).toEqual([]);

  return programs.map((program) => {
    const { name, files } = program;
    const judged = (verdict, ...story) => ({
      ...program,
      verdict,
      story: [`=== ${name}`, ...story].join("\n"),
    });
    if (refusals.has(program)) return judged("refused", ...refusals.get(program).map(placed), listing(files));

    const result = Object.fromEntries(Object.keys(files).map((path) => [path, project.read(path)]));
    const [was, is] = [before[name].join(" | "), after[name].join(" | ")];
    const faults = [
      ...(was === is ? [] : [`It printed ${was}\nIt prints  ${is}`]),
      ...(commasIn(result) > commasIn(files) ? ["It has a new comma operator."] : []),
      ...about(program, errors).map(({ message }) => message),
    ];
    return judged(
      faults.length ? "changed" : "same",
      ...faults,
      "Before:",
      listing(files),
      "After:",
      listing(result),
    );
  });
}

import { join, relative, resolve, sep } from "node:path";
import type { ts } from "ts-morph";
import { isDeclaration, isTypeScript, isWithin } from "./paths.js";

// What a build wrote says nothing that its source does not, and may be stale.

const BUILD_FOLDERS = ["dist", ".next", ".nuxt", ".output", ".svelte-kit", ".astro"];
const OUTPUT_STEP = /^(dist|lib|build|out|esm?|[cm]js|commonjs|types)$/;
const SOURCE_FOLDERS = ["src", ".", "source", "lib"];
const ENTRIES = ["src/index", "src/lib/index", "src/main", "lib/main"];
const ENDINGS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

/** The folders that builds write to. One that also holds TypeScript source is not among them. */
export function buildFolders(
  packages: readonly string[],
  options: readonly ts.CompilerOptions[],
  files: readonly string[],
): Set<string> {
  const written = files.filter((file) => isTypeScript(file) && !isDeclaration(file));
  const named = options
    .flatMap(({ outDir, declarationDir }) => [outDir, declarationDir])
    .flatMap((folder) => (folder ? resolve(folder) : []))
    .filter((folder) => !packages.some((one) => isWithin(folder, one)))
    .filter((folder) => !written.some((file) => isWithin(folder, file)));
  return new Set([
    ...named,
    ...packages.flatMap((folder) => BUILD_FOLDERS.map((name) => join(folder, name))),
  ]);
}

/** The source that a file of a package is, or was built from: `src/a/b.ts` for `dist/esm/a/b.d.ts`. */
export function sourceOf(
  file: string,
  folder: string,
  isBuilt: boolean,
  isSource: (path: string) => boolean,
): string | undefined {
  const steps = relative(folder, file.replace(/(\.d)?\.[cm]?[jt]sx?$/, "")).split(sep);
  const depth = steps.findIndex((step, at) => at === steps.length - 1 || !OUTPUT_STEP.test(step));
  // A framework's hidden folder holds files of its own making.
  const inner = steps.slice(depth || (isBuilt && !steps[0]!.startsWith(".") ? 1 : 0));
  return (inner.length < steps.length ? SOURCE_FOLDERS : ["."])
    .map((base) => join(folder, base, ...inner))
    .flatMap((stem) => [stem, join(stem, "index")])
    .flatMap((stem) => ENDINGS.map((ending) => stem + ending))
    .find(isSource);
}

/** A bundler may give a package's entry any name, so its source is looked for under the usual ones. */
export const usualEntry = (folder: string, isSource: (path: string) => boolean): string | undefined =>
  ENTRIES.flatMap((stem) => ENDINGS.map((ending) => join(folder, stem + ending))).find(isSource);

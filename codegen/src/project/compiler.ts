import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { ts } from "ts-morph";

export type Compiler = typeof ts;

export interface Toolchain {
  ts: Compiler;
  /** Set for the compiler inside ts-morph, whose `lib.*.d.ts` files are not on disk. */
  libFiles?: Map<string, string>;
  /** The version of the project's own TypeScript, if it is older than any that expt supports. */
  outdated?: string | undefined;
}

const LIB_FOLDER = "/node_modules/typescript/lib";

/**
 * The TypeScript that a file's project has, so that `check` agrees with its `tsc`. The one inside ts-morph
 * stands in where the project has none, or has version 7, which offers no such interface.
 */
export function loadToolchain(file: string): Toolchain {
  const require = createRequire(resolve(file));
  let outdated: string | undefined;
  try {
    const { version } = require("typescript/package.json") as { version: string };
    if (/^[56]\./.test(version)) return { ts: require("typescript") as Compiler };
    if (/^[0-4]\./.test(version)) outdated = version;
  } catch {
    // The project has no TypeScript of its own.
  }
  const common = createRequire(createRequire(import.meta.url).resolve("ts-morph"))("@ts-morph/common") as {
    ts: Compiler;
    getLibFiles(): { fileName: string; text: string }[];
  };
  return {
    ts: common.ts,
    outdated,
    libFiles: new Map(common.getLibFiles().map(({ fileName, text }) => [`${LIB_FOLDER}/${fileName}`, text])),
  };
}

export function createHost(
  { ts, libFiles }: Toolchain,
  options: ts.CompilerOptions,
  overlay: (path: string) => string | undefined,
): ts.CompilerHost {
  const host = ts.createCompilerHost(options, true);
  const { readFile, fileExists } = host;
  host.readFile = (path) => libFiles?.get(path) ?? overlay(resolve(path)) ?? readFile(path);
  host.fileExists = (path) => overlay(resolve(path)) !== undefined || fileExists(path);
  // As tsc does: doc comments matter only where they can cause a type error.
  host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
  if (libFiles) {
    host.getDefaultLibLocation = () => LIB_FOLDER;
    host.getDefaultLibFileName = (settings) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(settings)}`;
  }
  // Reads a referenced project's source, as editors do, so that it need not be built first.
  return Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
}

/** Options under which any code of any project can be read. */
export const lenientOptions = (ts: Compiler): ts.CompilerOptions => ({
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.ReactJSX,
  strict: true,
  noUnusedLocals: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  noEmit: true,
  types: [],
});

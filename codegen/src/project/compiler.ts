import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { ts } from "ts-morph";

export type Compiler = typeof ts;

export interface Toolchain {
  ts: Compiler;
  /** Set for the compiler inside ts-morph, whose `lib.*.d.ts` files are not on disk. */
  libFiles?: Map<string, string>;
}

const LIB_FOLDER = "/node_modules/typescript/lib";

const minorOf = (version: string): string => version.split(".", 2).join(".");

/**
 * The project's own TypeScript, so that `check` agrees with its `tsc`. The one inside ts-morph stands in
 * where the project has none, or has version 7, which offers no such interface.
 */
export async function loadToolchain(project: string): Promise<Toolchain> {
  const bundled = await import("ts-morph");
  const require = createRequire(resolve(project));
  try {
    const { version } = require("typescript/package.json") as { version: string };
    if (/^[56]\./.test(version) && minorOf(version) !== minorOf(bundled.ts.version))
      return { ts: require("typescript") as Compiler };
  } catch {
    // The project has no TypeScript of its own.
  }
  const common = createRequire(createRequire(import.meta.url).resolve("ts-morph"))("@ts-morph/common") as {
    getLibFiles(): { fileName: string; text: string }[];
  };
  return {
    ts: bundled.ts,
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
  host.readFile = (path) => libFiles?.get(path) ?? overlay(path) ?? readFile(path);
  host.fileExists = (path) => overlay(path) !== undefined || fileExists(path);
  // As tsc does: doc comments matter only where they can cause a type error.
  host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
  if (libFiles) {
    host.getDefaultLibLocation = () => LIB_FOLDER;
    host.getDefaultLibFileName = (settings) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(settings)}`;
  }
  // Reads a referenced project's source, as editors do, so that it need not be built first.
  return Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
}

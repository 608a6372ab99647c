import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { ts } from "ts-morph";
import type { Place } from "../support/problems.js";
import { type Compiler, createHost, loadToolchain } from "./compiler.js";

/** The user's code, as the compiler sees it. */
export interface Project {
  ts: Compiler;
  configFile: string;
  /** One for the tsconfig, and one for each that it references. */
  programs: ts.Program[];
}

/** Texts that stand in for files on disk, by path. */
export type Overlay = ReadonlyMap<string, string>;

export async function loadProject(path: string, overlay: Overlay = new Map()): Promise<Project> {
  const configFile = resolve(
    existsSync(path) && statSync(path).isDirectory() ? join(path, "tsconfig.json") : path,
  );
  if (!existsSync(configFile))
    throw new Error(`There is no ${path}. Name the project's tsconfig.json with --project.`);
  const toolchain = await loadToolchain(configFile);
  const { ts } = toolchain;
  const texts = new Map(Array.from(overlay, ([file, text]) => [resolve(file), text]));
  const programs: ts.Program[] = [];
  const configHost: ts.ParseConfigFileHost = {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, "\n"));
    },
  };

  // A Set's loop also visits what is added on the way.
  const configFiles = new Set([configFile]);
  for (const file of configFiles) {
    const config = ts.getParsedCommandLineOfConfigFile(file, {}, configHost)!;
    const { options, projectReferences } = config;
    for (const reference of projectReferences ?? [])
      configFiles.add(resolve(ts.resolveProjectReferencePath(reference)));
    programs.push(
      ts.createProgram({
        rootNames: config.fileNames,
        options,
        projectReferences,
        configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
        host: createHost(toolchain, options, (name) => texts.get(resolve(name))),
      }),
    );
  }
  return { ts, configFile, programs };
}

export function placeAt(file: ts.SourceFile, position: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: file.fileName, line: line + 1, column: character + 1 };
}

export const placeOf = (node: ts.Node): Place => placeAt(node.getSourceFile(), node.getStart());

/** Each file that the user wrote, once, with the checker that knows it. */
export function userFiles({ programs }: Project): { file: ts.SourceFile; checker: ts.TypeChecker }[] {
  const found = new Map<string, { file: ts.SourceFile; checker: ts.TypeChecker }>();
  for (const program of programs) {
    const roots = new Set(program.getRootFileNames());
    for (const file of program.getSourceFiles()) {
      if (
        file.isDeclarationFile ||
        file.fileName.includes("/node_modules/") ||
        file.fileName.endsWith(".json")
      )
        continue;
      if (roots.has(file.fileName) || !found.has(file.fileName))
        found.set(file.fileName, { file, checker: program.getTypeChecker() });
    }
  }
  return [...found.values()];
}

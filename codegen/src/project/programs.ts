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
  /** The project as it would be with these files changed. Other files are not parsed again. */
  withTexts(texts: Overlay): Project;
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
  const configHost: ts.ParseConfigFileHost = {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, "\n"));
    },
  };

  // A Map's loop also visits what is added on the way.
  const configs = new Map<string, ts.ParsedCommandLine>();
  const addConfig = (file: string): unknown =>
    configs.has(file) || configs.set(file, ts.getParsedCommandLineOfConfigFile(file, {}, configHost)!);
  addConfig(configFile);
  for (const { projectReferences = [] } of configs.values()) {
    for (const reference of projectReferences) addConfig(resolve(ts.resolveProjectReferencePath(reference)));
  }

  function build(changed: Overlay, earlier: readonly ts.Program[] = []): Project {
    const texts = new Map(Array.from(changed, ([file, text]) => [resolve(file), text]));
    const programs = Array.from(configs.values(), (config, index) => {
      const { fileNames: rootNames, options, projectReferences } = config;
      const host = createHost(toolchain, options, (name) => texts.get(resolve(name)));
      const parse = host.getSourceFile;
      host.getSourceFile = (name, ...rest) => {
        const parsed = earlier[index]?.getSourceFile(name);
        const isFresh =
          parsed?.fileName === name && parsed.text === (texts.get(resolve(name)) ?? parsed.text);
        return isFresh ? parsed : parse(name, ...rest);
      };
      const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(config);
      return ts.createProgram({ rootNames, options, projectReferences, configFileParsingDiagnostics, host });
    });
    return { ts, configFile, programs, withTexts: (more) => build(new Map([...texts, ...more]), programs) };
  }
  return build(overlay);
}

export function placeAt(file: ts.SourceFile, position: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: file.fileName, line: line + 1, column: character + 1 };
}

export const placeOf = (node: ts.Node): Place => placeAt(node.getSourceFile(), node.getStart());

export interface UserFile {
  file: ts.SourceFile;
  checker: ts.TypeChecker;
  options: ts.CompilerOptions;
}

/** Each file that the user wrote, once, with the checker that knows it. */
export function userFiles({ programs }: Project): UserFile[] {
  const found = new Map<string, UserFile>();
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
        found.set(file.fileName, {
          file,
          checker: program.getTypeChecker(),
          options: program.getCompilerOptions(),
        });
    }
  }
  return [...found.values()];
}

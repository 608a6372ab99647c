import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { entryOf, isObject } from "@expt/runtime/internal";
import { parse } from "jsonc-parser";
import type { ts } from "ts-morph";
import { readIfPresent, realPath } from "../../support/files.js";
import type { Compiler } from "../compiler.js";
import { ancestorsOf } from "./paths.js";

export interface Config extends ts.ParsedCommandLine {
  file: string;
}

/** The tsconfig files to type-check: those named, or else the one here or beside the settings. */
export function namedConfigs(named: readonly string[], settingsFile: string): string[] {
  const usual = [".", dirname(settingsFile)].map((folder) => join(folder, "tsconfig.json"));
  return (named.length > 0 ? named : usual.filter((path) => existsSync(path)).slice(0, 1)).map((path) => {
    const file = existsSync(path) && statSync(path).isDirectory() ? join(path, "tsconfig.json") : path;
    if (!existsSync(file)) throw new Error(`There is no ${file}. --project names a tsconfig.json.`);
    return realPath(file);
  });
}

const jsonIn = (file: string): Record<string, unknown> => {
  const value: unknown = parse(readIfPresent(file) ?? "");
  return isObject(value) ? value : {};
};

/** Every `tsConfig` of the targets named "build" in an angular.json. */
function builtWith(value: unknown, isInBuild = false): string[] {
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, inner]) => {
    if (key === "tsConfig") return isInBuild && typeof inner === "string" ? inner : [];
    return key === "test" ? [] : builtWith(inner, isInBuild || key === "build");
  });
}

/**
 * The configs that an app is built with. A tsconfig.json that lists no files takes in every file, but in an app such
 * as Angular's it only holds the options that the real configs extend.
 */
export function configsOfBuild(file: string): string[] {
  const config = jsonIn(file);
  if (["files", "include", "references"].some((key) => key in config)) return [file];
  const folder = dirname(file);
  const named = builtWith(jsonIn(join(folder, "angular.json")));
  const found = (named.length > 0 ? named : ["tsconfig.app.json"])
    .map((name) => resolve(folder, name))
    .filter((path) => existsSync(path));
  return found.length > 0 ? [...new Set(found)] : [file];
}

/** These projects and all that they reference. */
export function loadConfigs(ts: Compiler, files: readonly string[]): Config[] {
  const host: ts.ParseConfigFileHost = {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, "\n"));
    },
  };
  const configs = new Map<string, Config>();
  const add = (file: string): Config =>
    entryOf(configs, file, () => ({ ...ts.getParsedCommandLineOfConfigFile(file, {}, host)!, file }));
  files.forEach(add);
  // A Map's loop also visits what is added on the way.
  for (const { projectReferences = [] } of configs.values()) {
    for (const reference of projectReferences) add(resolve(ts.resolveProjectReferencePath(reference)));
  }
  return [...configs.values()];
}

/** Whether a config says that it has no files, and so is there only to be extended. */
export const isBase = ({ raw, fileNames, projectReferences }: Config): boolean =>
  fileNames.length === 0 && !projectReferences?.length && "files" in raw;

/** The options of every tsconfig and jsconfig, by folder. Their faults are their own compiler's to report. */
export function optionsByFolder(ts: Compiler, files: readonly string[]): Map<string, ts.CompilerOptions[]> {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const found = new Map<string, ts.CompilerOptions[]>();
  for (const file of files.filter((path) => /^[jt]sconfig(\..+)?\.json$/.test(basename(path)))) {
    const options = ts.getParsedCommandLineOfConfigFile(file, {}, host)?.options;
    if (options) entryOf(found, dirname(file), (): ts.CompilerOptions[] => []).push(options);
  }
  return found;
}

/** The options of the configs that stand nearest above a file. */
export const optionsNear = (
  byFolder: ReadonlyMap<string, ts.CompilerOptions[]>,
  file: string,
): ts.CompilerOptions[] =>
  byFolder.get(ancestorsOf(dirname(file)).find((folder) => byFolder.has(folder)) ?? "") ?? [];

import { readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { ts } from "ts-morph";
import { fileError, realPath } from "../../support/files.js";
import { displayPath, errorIn, type Problem } from "../../support/problems.js";
import type { Compiler } from "../compiler.js";
import { buildFolders } from "./built.js";
import { optionsByFolder, optionsNear } from "./configs.js";
import { type Conventions, conventionsOf } from "./conventions.js";
import { IGNORE_FILE, listFiles, type Listing, rootsFor } from "./listing.js";
import { manifestIn } from "./manifests.js";
import { ancestorsOf, isInert, isSource } from "./paths.js";
import { isGenerated, isSettings, type Territory, territoryOf } from "./territory.js";

/** The repository or workspace around a settings file. All paths are absolute. */
export interface Workspace extends Territory {
  /** Every file that is neither ignored nor built. */
  files: string[];
  /** The text of those that are code. */
  sources: Map<string, string>;
  /** The folders of its packages, by name. */
  packages: Map<string, string>;
  isBuilt(path: string): boolean;
  optionsNear(file: string): ts.CompilerOptions[];
  unreadable: Problem[];
  /** The files and submodules that may use these settings, but are not checked out. */
  absent: string[];
  unlisted: Listing["unlisted"];
  conventions: Conventions;
}

export const unreadableAdvice = `Mend it, or list it in ${IGNORE_FILE}.`;

/** Reads as the compiler does: UTF-16 by its mark, and otherwise UTF-8, whatever the bytes. Gives nothing for a link to a folder. */
export function readText(file: string): string | undefined {
  if (!statSync(file).isFile()) return undefined;
  const bytes = readFileSync(file);
  const mark = bytes.toString("hex", 0, 2);
  return new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8").decode(bytes);
}

function isSettingsFile(file: string): boolean {
  try {
    return /\.jsonc?$/.test(file) && isSettings(readText(file) ?? "");
  } catch {
    // Nobody generates from a file that cannot be read.
    return false;
  }
}

export function loadWorkspace(ts: Compiler, settingsFile: string, outputFiles: readonly string[]): Workspace {
  const [settings, outputs] = [realPath(settingsFile), outputFiles.map(realPath)];
  const { files: listed, absent, unlisted } = listFiles(rootsFor(settings));
  const folders = listed.filter((file) => basename(file) === "package.json").map((file) => dirname(file));
  const options = optionsByFolder(ts, listed);
  const built = buildFolders(folders, [...options.values()].flat(), listed);
  const isBuilt = (path: string): boolean => ancestorsOf(path).some((folder) => built.has(folder));
  const files = listed.filter((file) => !isBuilt(file));

  const sources = new Map<string, string>();
  const unreadable: Problem[] = [];
  const known = new Set(files);
  for (const file of files.filter(isSource)) {
    try {
      const [text, target] = [readText(file), realPath(file)];
      if (text !== undefined && (target === file || !known.has(target))) sources.set(file, text);
    } catch (error) {
      unreadable.push(
        errorIn(file, `${fileError("read", displayPath(file), error).message} ${unreadableAdvice}`),
      );
    }
  }

  const packages = new Map<string, string>();
  for (const folder of folders) {
    const name = manifestIn(folder)?.name;
    if (typeof name === "string" && !isBuilt(folder)) packages.set(name, folder);
  }

  const territory = territoryOf({
    settings,
    outputs,
    otherSettings: files.filter((file) => isSettingsFile(file) && realPath(file) !== settings),
    otherGenerated: [...sources.keys()].filter(
      (file) => isGenerated(sources.get(file)!) && !outputs.includes(file),
    ),
  });

  return {
    files,
    sources,
    packages,
    unreadable,
    isBuilt,
    optionsNear: (file) => optionsNear(options, file),
    absent: absent.filter((path) => !isBuilt(path) && !isInert(path) && !territory.isAbroad(path)),
    unlisted,
    conventions: conventionsOf(sources),
    ...territory,
  };
}

import { resolve } from "node:path";
import { entryOf } from "@expt/runtime/internal";
import { METHOD_NAMES } from "./api.js";
import type { Resolver } from "./imports.js";
import type { Texts } from "./texts.js";
import { packageIn } from "./workspace/manifests.js";
import { isDeclaration, isWithin } from "./workspace/paths.js";
import type { Workspace } from "./workspace/workspace.js";

// Parsing a whole monorepo would take minutes. These tests go by text alone, and err toward yes.

/** `track` and `snapshot` name no experiment. `preview` is everybody's, and so is `matches` unless it is given an object. */
const TELLING = METHOD_NAMES.filter((name) => !["track", "snapshot", "preview", "matches"].includes(name));
const OUR_WORDS = new RegExp(`@expt/|@openfeature/|\\b(${TELLING.join("|")})\\b|\\bmatches\\s*\\(\\s*\\{`);
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** Whether code may use expt without importing any file that does. */
export const speaksOfExpt = (text: string): boolean => OUR_WORDS.test(text);

/** The folders of the packages that speak of expt, or import one that does and so may export it again. */
export function relevantPackages({ packages, sources }: Workspace): Set<string> {
  const relevant = new Set<string>();
  const importers = new Map<string, string[]>();
  const folders = [...packages.values()];
  for (const [path, text] of sources) {
    const owners = folders.filter((folder) => !relevant.has(folder) && isWithin(folder, path));
    if (owners.length === 0) continue;
    if (speaksOfExpt(text)) owners.forEach((folder) => relevant.add(folder));
    for (const [, specifier] of text.matchAll(IMPORT)) {
      const imported = packages.get(packageIn(specifier!) ?? "");
      if (imported) entryOf(importers, imported, (): string[] => []).push(...owners);
    }
  }
  for (const folder of relevant) importers.get(folder)?.forEach((importer) => relevant.add(importer));
  return relevant;
}

/** Of the files that no project has read, those that speak of expt, import such a file or one that was read, or declare globals. */
export function relevantAmong(
  unread: ReadonlyMap<string, string>,
  isRelevant: (text: string) => boolean,
  isRead: (name: string) => boolean,
  resolver: Resolver,
  texts: Texts,
): string[] {
  const relevant = new Set<string>();
  const importers = new Map<string, string[]>();
  for (const [path, text] of unread) {
    if (isRelevant(text)) relevant.add(path);
    for (const [, specifier] of relevant.has(path) ? [] : text.matchAll(IMPORT)) {
      const name = resolver.resolve(specifier!, path).resolvedModule?.resolvedFileName;
      const imported = name && (texts.componentNamed(resolve(name))?.path ?? resolve(name));
      if (imported && isRead(imported)) relevant.add(path);
      else if (imported) entryOf(importers, imported, (): string[] => []).push(path);
    }
  }
  // A Set's loop also visits what is added on the way.
  for (const path of relevant) importers.get(path)?.forEach((importer) => relevant.add(importer));
  if ([...relevant].every(isDeclaration)) return [];
  return [...unread.keys()].filter((path) => relevant.has(path) || isDeclaration(path));
}

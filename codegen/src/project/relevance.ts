import { resolve } from "node:path";
import { entryOf } from "@expt/runtime/internal";
import { METHOD_NAMES } from "./api.js";
import type { Resolver } from "./imports.js";
import type { Texts } from "./texts.js";
import type { Conventions } from "./workspace/conventions.js";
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

const PUT_ON_OBJECT = new RegExp(
  String.raw`\b(?:req|request|locals|state|context|ctx)(?: as any\))?\.(\w+)\s*(?:\?\?)?=(?![=>])|\.(\w+)[?!]?\.(?:${TELLING.join("|")})\(`,
  "g",
);

/** Gives the way to tell code that may call `track` on a user object which reached it on a request, as `req.expt` does. */
export function trackerFinder(sources: ReadonlyMap<string, string>): (text: string) => boolean {
  const findKeys = (): Set<string> =>
    new Set(
      [...sources.values()].flatMap((text) =>
        Array.from(text.matchAll(PUT_ON_OBJECT), (found) => found[1] ?? found[2]!),
      ),
    );
  let keys: Set<string> | undefined;
  return (text) =>
    /\btrack\s*\(/.test(text) && text.match(/\w+/g)!.some((word) => (keys ??= findKeys()).has(word));
}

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
  conventions: Conventions,
): string[] {
  const relevant = new Set<string>();
  const importers = new Map<string, string[]>();
  for (const [path, text] of unread) {
    if (isRelevant(text)) {
      relevant.add(path);
      continue;
    }
    const imports = [...text.matchAll(IMPORT)].flatMap(([, specifier]) => {
      const name = resolver.resolve(specifier!, path).resolvedModule?.resolvedFileName;
      return name ? (texts.componentNamed(resolve(name))?.path ?? resolve(name)) : [];
    });
    for (const imported of [...imports, ...conventions.sourcesOf(path, text)]) {
      if (isRead(imported)) relevant.add(path);
      else entryOf(importers, imported, (): string[] => []).push(path);
    }
  }
  // A Set's loop also visits what is added on the way.
  for (const path of relevant) importers.get(path)?.forEach((importer) => relevant.add(importer));
  if ([...relevant].every(isDeclaration)) return [];
  return [...unread.keys()].filter((path) => relevant.has(path) || isDeclaration(path));
}

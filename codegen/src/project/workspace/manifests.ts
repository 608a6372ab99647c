import { dirname, join } from "node:path";
import { entryOf, isObject } from "@expt/runtime/internal";
import { parse } from "jsonc-parser";
import { readIfPresent } from "../../support/files.js";

export type Manifest = Record<string, unknown>;

const manifests = new Map<string, Manifest | undefined>();

/** The package.json in this folder. Of a broken one, as much as can be read. */
export const manifestIn = (folder: string): Manifest | undefined =>
  entryOf(manifests, folder, () => {
    const value: unknown = parse(readIfPresent(join(folder, "package.json")) ?? "");
    return isObject(value) ? value : undefined;
  });

/** Whether the package in this folder asks for another, installed or not. */
export const dependsOn = (folder: string, name: string): boolean =>
  ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"]
    .map((field) => manifestIn(folder)?.[field])
    .some((listed) => isObject(listed) && Object.hasOwn(listed, name));

const names = new Map<string, string | undefined>();

/** The name of the package that holds this file. A nameless package.json only sets the type of modules. */
export function packageNameOf(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  if (!names.has(folder)) {
    const name = manifestIn(folder)?.name;
    names.set(folder, typeof name === "string" ? name : packageNameOf(folder));
  }
  return names.get(folder);
}

/** `@acme/ui` of `@acme/ui/button`. */
export const packageIn = (specifier: string): string | undefined =>
  /^(@[^/]+\/)?[^./#@][^/]*/.exec(specifier)?.[0];

const textsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(textsIn);

/** The files that a package offers under a subpath such as `.` or `./react`, whatever the conditions. */
export function entriesOf({ exports, types, module, main }: Manifest, subpath: string): string[] {
  if (!exports) return subpath === "." ? textsIn([types, module, main, "index.js"]) : [subpath];
  const hasSubpaths = isObject(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  return Object.entries(hasSubpaths ? exports : { ".": exports }).flatMap(([pattern, targets]) => {
    const [before = "", after] = pattern.split("*");
    if (after === undefined) return pattern === subpath ? textsIn(targets) : [];
    if (!subpath.startsWith(before) || !subpath.endsWith(after)) return [];
    const middle = subpath.slice(before.length, subpath.length - after.length);
    return textsIn(targets).map((target) => target.replaceAll("*", () => middle));
  });
}

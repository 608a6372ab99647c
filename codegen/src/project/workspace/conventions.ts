import { basename, dirname, join } from "node:path";
import { entryOf } from "@expt/runtime/internal";
import { dependsOn } from "./manifests.js";
import { ancestorsOf, folderWith, isWithin } from "./paths.js";

/** The files that a framework connects by their names and places, where other code has imports. */
export interface Conventions {
  /** The files that export a name which Nuxt, or unplugin-auto-import, gives this file without an import. */
  exportersOf(name: string, file: string): string[];
  /** The files whose `load` gives SvelteKit's `data` to this component. Outside a route, that may be any of the app's. */
  loadersOf(file: string): string[];
  /** All the files that this one may get values from in those ways. */
  sourcesOf(file: string, text: string): string[];
}

const AUTO_IMPORTED = /[\\/](composables|utils|stores)[\\/].*\.[cm]?[jt]sx?$/;
const EXPORT = /^[ \t]*export\s+(?:(?:(?:async\s+)?function|const|let)\s+([\w$]+)|default\b)/gm;
const LOADER = /^\+(page|layout)(\.server)?\.[jt]s$/;

export const isRouteComponent = (file: string): boolean =>
  /^\+(page|layout)(@.*)?\.svelte$/.test(basename(file));

const importsAutomatically = (folder: string): boolean =>
  dependsOn(folder, "nuxt") || dependsOn(folder, "unplugin-auto-import");

/** A default export goes by its file's name: `useMap` for `use-map.ts`. */
const nameOfFile = (file: string): string =>
  basename(file)
    .replace(/\..*/, "")
    .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

export function conventionsOf(sources: ReadonlyMap<string, string>): Conventions {
  const exporters = new Map<string, { file: string; app: string }[]>();
  for (const [file, text] of sources) {
    const app = AUTO_IMPORTED.test(file) && ancestorsOf(dirname(file)).find(importsAutomatically);
    if (!app) continue;
    for (const [, name = nameOfFile(file)] of text.matchAll(EXPORT))
      entryOf(exporters, name, (): { file: string; app: string }[] => []).push({ file, app });
  }
  const exportersOf: Conventions["exportersOf"] = (name, user) =>
    (exporters.get(name) ?? []).flatMap(({ file, app }) => (isWithin(app, user) ? file : []));

  const loaders = [...sources.keys()].filter((file) => LOADER.test(basename(file)));
  function loadersOf(component: string): string[] {
    const folder = dirname(component);
    if (!isRouteComponent(component)) {
      const app = folderWith("package.json", folder) ?? folder;
      return loaders.filter((file) => isWithin(app, file));
    }
    return loaders.filter((file) =>
      basename(file).startsWith("+layout")
        ? isWithin(dirname(file), folder)
        : file === join(folder, basename(file)),
    );
  }

  return {
    exportersOf,
    loadersOf,
    sourcesOf: (file, text) => [
      ...(isRouteComponent(file) || /\$app\/(state|stores)/.test(text) ? loadersOf(file) : []),
      ...(exporters.size > 0 ? [...new Set(text.match(/[\w$]+/g))] : []).flatMap((name) =>
        exportersOf(name, file),
      ),
    ],
  };
}

import { extname, resolve } from "node:path";
import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { type Compiler, lenientOptions } from "./compiler.js";
import { isComponent } from "./components/index.js";
import { codeSpecifier } from "./texts.js";
import { sourceOf, usualEntry } from "./workspace/built.js";
import { entriesOf, manifestIn, packageIn, packageNameOf } from "./workspace/manifests.js";
import { isInstalled, isTypeScript, isWithin } from "./workspace/paths.js";
import { pluggedFolder } from "./workspace/plug-n-play.js";
import type { Workspace } from "./workspace/workspace.js";

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;
type Lookup = (specifier: string) => Resolution;

export interface Resolver {
  /** For a file that no project checks: by the aliases of the config nearest to it. */
  resolve(specifier: string, importer: string): Resolution;
  /** Makes a project's host resolve as its `tsc` does, but for components and the workspace's packages. */
  serve(host: ts.CompilerHost, options: ts.CompilerOptions, configFile: string): void;
  /** Whether a file is in a package that was read in the place of its build. */
  isBorrowed(file: string): boolean;
}

/** Marked as a library's, since a project's rules on its own files do not apply to it. */
const foundAt = (file: string): Resolution => ({
  resolvedModule: {
    resolvedFileName: file.replaceAll("\\", "/"),
    extension: extname(file),
    isExternalLibraryImport: isTypeScript(file),
  },
});

/** Whether it leads to TypeScript of the workspace. Libraries are found by the project's own rules. */
const isAliased = ({ resolvedModule }: Resolution): boolean =>
  !!resolvedModule &&
  isTypeScript(resolvedModule.resolvedFileName) &&
  !isInstalled(resolvedModule.resolvedFileName);

/** Yarn keeps each package in a `node_modules` folder inside its archive, where the compiler finds it from within. */
const withPlugAndPlay =
  (importer: string, lookUp: (specifier: string, from: string) => Resolution): Lookup =>
  (specifier) => {
    const usual = lookUp(specifier, importer);
    const name = usual.resolvedModule ? undefined : packageIn(specifier);
    const folder = name && pluggedFolder(name, importer);
    return folder ? lookUp(specifier, resolve(folder, "index.ts")) : usual;
  };

/** `isFollowed` names the packages whose source is read in the place of their build, which may be stale or missing. */
export function createResolver(
  ts: Compiler,
  workspace: Workspace,
  files: ts.ModuleResolutionHost,
  isFollowed: (folder: string) => boolean,
): Resolver {
  const borrowed = new Set<string>();
  const newCache = (options: ts.CompilerOptions): ts.ModuleResolutionCache =>
    ts.createModuleResolutionCache(process.cwd(), (name) => name, options);

  function sourceFor(specifier: string, resolved: string | undefined): string | undefined {
    if (resolved && (isInstalled(resolved) || workspace.sources.has(resolved))) return undefined;
    const name = resolved ? packageNameOf(resolved) : packageIn(specifier);
    const folder = workspace.packages.get(name ?? "");
    if (!folder || !isFollowed(folder) || name!.startsWith("@expt/")) return undefined;
    if (resolved && name !== packageIn(specifier) && !workspace.isBuilt(resolved)) return undefined;
    const entries = resolved
      ? [resolved]
      : entriesOf(manifestIn(folder)!, `.${specifier.slice(name!.length)}`);
    const isSource = (path: string): boolean => workspace.sources.has(path);
    const source =
      entries
        .map((entry) => resolve(folder, entry))
        .map((file) => sourceOf(file, folder, workspace.isBuilt(file), isSource))
        .find(Boolean) ?? (specifier === name ? usualEntry(folder, isSource) : undefined);
    if (source) borrowed.add(folder);
    return source;
  }

  function follow(lookUp: Lookup, specifier: string, allowsJs: boolean): Resolution {
    const usual = lookUp(specifier);
    const resolved = usual.resolvedModule && resolve(usual.resolvedModule.resolvedFileName);
    const other =
      !resolved && isComponent(specifier)
        ? lookUp(codeSpecifier(specifier)).resolvedModule?.resolvedFileName
        : sourceFor(specifier, resolved);
    if (other && (allowsJs || isTypeScript(other))) return foundAt(other);
    // A linked package's JavaScript would be passed over as a library's.
    return allowsJs && resolved && workspace.sources.has(resolved) ? foundAt(resolved) : usual;
  }

  const lookups = new Map<ts.CompilerOptions | undefined, [ts.CompilerOptions, ts.ModuleResolutionCache]>();
  function lookUpNear(importer: string): Lookup {
    const aliases = workspace.optionsNear(importer).find(({ paths, baseUrl }) => paths ?? baseUrl);
    const [options, cache] = entryOf(lookups, aliases, () => {
      const all = { ...aliases, ...lenientOptions(ts) };
      return [all, newCache(all)] as [ts.CompilerOptions, ts.ModuleResolutionCache];
    });
    return withPlugAndPlay(importer, (specifier, from) =>
      ts.resolveModuleName(specifier, from, options, files, cache),
    );
  }

  const isBorrowed = (file: string): boolean => [...borrowed].some((folder) => isWithin(folder, file));

  return {
    isBorrowed,
    resolve: (specifier, importer) => follow(lookUpNear(importer), specifier, true),
    serve(host, options, configFile) {
      const cache = newCache(options);
      const isGuest = (path: string): boolean =>
        workspace.sources.has(path) && packageNameOf(path) !== packageNameOf(configFile);
      host.getModuleResolutionCache = () => cache;
      host.resolveModuleNameLiterals = (literals, importer, reference, _, file) => {
        // Another package's file has aliases of its own.
        const near = !reference && isGuest(resolve(importer)) && lookUpNear(resolve(importer));
        return literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options);
          const lookUp = withPlugAndPlay(importer, (specifier, from) =>
            ts.resolveModuleName(specifier, from, options, host, cache, reference, mode),
          );
          const aliased = near && follow(near, literal.text, false);
          return aliased && isAliased(aliased) ? aliased : follow(lookUp, literal.text, false);
        });
      };
    },
  };
}

import { resolve } from "node:path";
import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { realPath } from "../support/files.js";
import type { Place, Problem } from "../support/problems.js";
import { isDeclaredByExpt } from "./api.js";
import { type Compiler, createHost, lenientOptions, loadToolchain, type Toolchain } from "./compiler.js";
import { createResolver, type Resolver } from "./imports.js";
import { relevantAmong, relevantPackages, speaksOfExpt, trackerFinder } from "./relevance.js";
import { componentOf, createTexts, noteComponent, pathOf, placeAt, placeIn, type Texts } from "./texts.js";
import { type Config, configsOfBuild, isBase, loadConfigs, namedConfigs } from "./workspace/configs.js";
import { withoutNextBuild } from "./workspace/next.js";
import { isInstalled } from "./workspace/paths.js";
import { isGenerated } from "./workspace/territory.js";
import { loadWorkspace, unreadableAdvice, type Workspace } from "./workspace/workspace.js";

export interface UserFile {
  file: ts.SourceFile;
  program: ts.Program;
  checker: ts.TypeChecker;
  /** The project that type-checks it, if any does. */
  config: Config | undefined;
}

/** The user's code, as the compiler sees it. */
export interface Project {
  ts: Compiler;
  workspace: Workspace;
  resolver: Resolver;
  /** The projects that are type-checked: those named, and those that they reference. */
  checked: Map<Config, ts.Program>;
  /** The version of the project's TypeScript, if it is too old for its type errors to be judged. */
  outdatedTypeScript: string | undefined;
  /** Each file that may use expt, once, whether or not a project includes it. */
  files: UserFile[];
  /** The code as it would be with these files changed. Other files are not parsed again. */
  withTexts(texts: Overlay): Project;
}

/** Texts that stand in for files on disk, by path. */
export type Overlay = ReadonlyMap<string, string>;

export interface ProjectOptions {
  settings: string;
  /** What `--project` names. */
  project?: readonly string[] | undefined;
  /** Files that hold this text are read too, though they have nothing else to do with expt. */
  sought?: string;
  /** The generated files. Their content as it should be may be ahead of that on disk. */
  outputs: readonly { path: string; content?: string }[];
}

interface Stage {
  toolchain: Toolchain;
  workspace: Workspace;
  configs: Config[];
  sought: string | undefined;
}

/** Every program of one state of the code, by its config. The one without a config holds all other files. */
type Programs = Map<Config | undefined, ts.Program>;

function userFilesOf(programs: Programs): UserFile[] {
  const found = new Map<string, UserFile>();
  for (const [config, program] of programs) {
    const roots = new Set(program.getRootFileNames().map((name) => resolve(name)));
    for (const file of program.getSourceFiles()) {
      if (file.isDeclarationFile || isInstalled(file.fileName) || file.fileName.endsWith(".json")) continue;
      if (isGenerated(file.text) || isDeclaredByExpt(file)) continue;
      if (roots.has(resolve(file.fileName)) || !found.has(pathOf(file)))
        found.set(pathOf(file), { file, program, checker: program.getTypeChecker(), config });
    }
  }
  return [...found.values()];
}

function build(stage: Stage, sources: Overlay, earlier?: { programs: Programs; texts: Texts }): Project {
  const { toolchain, workspace, configs, sought } = stage;
  const { ts } = toolchain;
  const texts = createTexts(sources, earlier?.texts);
  const programs: Programs = new Map();

  // As in `tsc --build`, the programs share the declarations of libraries, which are most of their text.
  const libraries = new Map<string, ts.SourceFile | undefined>();
  const isLibrary = (name: string): boolean => isInstalled(name) && /\.d\.[cm]?ts$/.test(name);
  const libraryFile = (
    name: string,
    format: unknown,
    parse: () => ts.SourceFile | undefined,
  ): ts.SourceFile | undefined =>
    entryOf(libraries, `${name} ${(format as ts.CreateSourceFileOptions).impliedNodeFormat}`, parse);

  function hostFor(config: Config | undefined): ts.CompilerHost {
    const host = createHost(toolchain, config?.options ?? lenientOptions(ts), texts.textOf);
    const parse = host.getSourceFile;
    host.getSourceFile = (name, ...rest) => {
      const parsed = earlier?.programs.get(config)?.getSourceFile(name);
      const isFresh =
        parsed?.fileName === name && parsed.text === (texts.textOf(resolve(name)) ?? parsed.text);
      const parseAnew = (): ts.SourceFile | undefined => parse(name, ...rest);
      const file = isFresh ? parsed : isLibrary(name) ? libraryFile(name, rest[0], parseAnew) : parseAnew();
      if (file) noteComponent(texts, file);
      return file;
    };
    return host;
  }

  // A file that no longer speaks of expt is still read, so that the states can be compared.
  const followed = relevantPackages(workspace);
  const otherHost = hostFor(undefined);
  const resolver = createResolver(ts, workspace, otherHost, (folder) => followed.has(folder));

  for (const config of configs) {
    const { fileNames: rootNames, options, projectReferences } = config;
    const host = hostFor(config);
    resolver.serve(host, options, config.file);
    const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(config);
    const given = { rootNames, options, projectReferences, configFileParsingDiagnostics, host };
    programs.set(config, ts.createProgram(given));
  }
  const checked = new Map(programs as Map<Config, ts.Program>);

  const read = new Set([...programs.values()].flatMap((program) => program.getSourceFiles().map(pathOf)));
  const unread = new Map([...workspace.sources].filter(([path]) => !read.has(path)));
  const mayTrack = trackerFinder(workspace.sources);
  const isRelevant = (text: string): boolean =>
    speaksOfExpt(text) || mayTrack(text) || (!!sought && text.includes(sought));
  const others = relevantAmong(
    unread,
    isRelevant,
    (path) => read.has(path) && sources.has(path),
    resolver,
    texts,
    workspace.conventions,
  );
  if (others.length > 0) {
    const globals = [...read].filter((path) => sources.has(path) && path.endsWith(".d.ts"));
    otherHost.resolveModuleNameLiterals = (literals, importer) =>
      literals.map(({ text }) => resolver.resolve(text, resolve(importer)));
    const rootNames = [...others, ...globals].map(texts.nameOf);
    programs.set(undefined, ts.createProgram({ rootNames, options: lenientOptions(ts), host: otherHost }));
  }

  // The hosts outlive this call, and would keep every earlier program and its checker in memory.
  earlier = undefined;

  return {
    ts,
    workspace,
    resolver,
    checked,
    outdatedTypeScript: toolchain.outdated,
    // SvelteKit keeps copies of the user's files among its generated types, and those may be stale.
    files: userFilesOf(programs).filter(
      ({ file, config }) => sources.has(pathOf(file)) || (config && !workspace.isBuilt(pathOf(file))),
    ),
    withTexts: (changed) => build(stage, overlaid(sources, changed), { programs, texts }),
  };
}

const overlaid = (sources: Overlay, changed: Overlay): Overlay =>
  new Map([...sources, ...Array.from(changed, ([path, text]) => [realPath(path), text] as const)]);

export function loadProject({ settings, project = [], outputs, sought }: ProjectOptions): Project {
  const named = namedConfigs(project, settings);
  const toolchain = loadToolchain(named[0] ?? settings);
  const generated = new Map(outputs.flatMap(({ path, content }) => (content ? [[path, content]] : [])));
  const workspace = loadWorkspace(
    toolchain.ts,
    settings,
    outputs.map(({ path }) => path),
  );
  const loaded = loadConfigs(toolchain.ts, project.length > 0 ? named : named.flatMap(configsOfBuild))
    .filter((config) => project.length > 0 || !isBase(config))
    .map(withoutNextBuild);
  const configs = loaded.map(({ config }) => config);
  const standIns = new Map([...generated, ...loaded.flatMap((one) => one.standIns)]);
  return build({ toolchain, workspace, configs, sought }, overlaid(workspace.sources, standIns));
}

/** The files in which a use could hide. What a project's compiler reports anyway is left to it. */
export function unreadableFiles({ ts, workspace, files }: Project): Problem[] {
  const problem = (place: Place, reason: string): Problem => ({
    ...place,
    severity: "error",
    message: `This file cannot be read, so its names are not checked: ${reason} ${unreadableAdvice}`,
  });
  const unparsed = files.flatMap(({ file, config }) => {
    const component = componentOf(file);
    const [fault] = component?.faults ?? [];
    if (fault) return problem(placeIn(component!, fault.offset), fault.message);
    // The public list of syntax errors also holds type annotations in JavaScript, which parse well.
    const [error] = (file as { parseDiagnostics?: ts.Diagnostic[] }).parseDiagnostics ?? [];
    if (!error || (config && !component)) return [];
    return problem(placeAt(file, error.start ?? 0), ts.flattenDiagnosticMessageText(error.messageText, " "));
  });
  return [...workspace.unreadable, ...unparsed];
}

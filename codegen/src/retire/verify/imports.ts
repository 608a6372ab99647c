import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import type { Project, UserFile } from "../../project/programs.js";
import { pathOf } from "../../project/texts.js";
import { isInstalled } from "../../project/workspace/paths.js";

/** The paths of the files that a file imports, also with `import()` or for their types. */
export function importedBy({ ts }: Project, { file, checker }: Pick<UserFile, "file" | "checker">): string[] {
  const { imports = [] } = file as { imports?: readonly ts.StringLiteralLike[] };
  return imports.flatMap((specifier) => {
    const target = specifier.pos < 0 ? undefined : checker.getSymbolAtLocation(specifier)?.valueDeclaration;
    return target && ts.isSourceFile(target) ? pathOf(target) : [];
  });
}

/** The files that this one imports, directly or through others. */
export function dependenciesOf(project: Project, path: string): string[] {
  const byPath = new Map(project.files.map((source) => [pathOf(source.file), source]));
  const found = new Set([path]);
  // A Set's loop also visits what is added on the way.
  for (const one of found) {
    const source = byPath.get(one);
    for (const imported of source ? importedBy(project, source) : []) found.add(imported);
  }
  return [...found].slice(1);
}

const programsOf = ({ checked, files }: Project): Set<ts.Program> =>
  new Set([...checked.values(), ...files.map(({ program }) => program)]);

const fileCountOf = (project: Project): number =>
  [...programsOf(project)].reduce((sum, program) => sum + program.getSourceFiles().length, 0);

/**
 * The paths of the files whose types can differ after a change: the changed ones, and those that import them, directly
 * or not. Gives nothing if that may be any file, because global declarations are among them or may have been lost.
 */
export function dependantsOf(
  before: Project,
  after: Project,
  changed: Iterable<string>,
): Set<string> | undefined {
  const { ts } = after;
  if (fileCountOf(before) !== fileCountOf(after)) return undefined;
  const importers = new Map<string, string[]>();
  const global = new Set<string>();
  for (const program of programsOf(after)) {
    const checker = program.getTypeChecker();
    for (const file of program.getSourceFiles().filter(({ fileName }) => !isInstalled(fileName))) {
      if (!ts.isExternalModule(file) || /\bdeclare\s+(global|module)\b/.test(file.text))
        global.add(pathOf(file));
      for (const imported of importedBy(after, { file, checker }))
        entryOf(importers, imported, (): string[] => []).push(pathOf(file));
    }
  }
  const found = new Set(changed);
  for (const path of found) for (const importer of importers.get(path) ?? []) found.add(importer);
  return [...found].some((path) => global.has(path)) ? undefined : found;
}

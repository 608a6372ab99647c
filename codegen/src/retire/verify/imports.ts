import type { ts } from "ts-morph";
import type { Project, UserFile } from "../../project/programs.js";
import { pathOf } from "../../project/texts.js";

/** The paths of the files that a file imports, also with `import()` or for their types. */
export function importedBy({ ts }: Project, { file, checker }: UserFile): string[] {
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

import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import type { ts } from "ts-morph";
import type { UserFile } from "../../project/programs.js";
import { descendants } from "../../project/syntax.js";
import { componentOf, pathOf } from "../../project/texts.js";
import { manifestIn, packageIn } from "../../project/workspace/manifests.js";
import { folderWith, isInstalled } from "../../project/workspace/paths.js";
import { effectsOf } from "./effects.js";
import type { Scope, Survey } from "./survey.js";

// Which modules a file loads, and whether that does anything.

export type Import = ts.ImportDeclaration | ts.ImportEqualsDeclaration;

/** Packages that do nothing when loaded, but do not say so in their package.json. */
const QUIET_PACKAGES = /^(@expt\/.*|react|react-dom|next|vue|svelte)$/;
const DATA_FILE = /\.(json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|txt)(\?.*)?$/;

export function specifierOf({ ts }: Survey, node: ts.Node): ts.StringLiteral | undefined {
  const isRequire = ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference);
  const from = isRequire
    ? (node.moduleReference as ts.ExternalModuleReference).expression
    : (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier;
  return from && ts.isStringLiteral(from) ? from : undefined;
}

function isTypeOnly({ ts }: Survey, node: ts.Node): boolean {
  return !!(ts.isImportDeclaration(node) ? node.importClause : (node as ts.ExportDeclaration))?.isTypeOnly;
}

/** The options that the file is built with. */
export const optionsOf = ({ project }: Survey, { file, config }: UserFile): ts.CompilerOptions[] =>
  config ? [config.options] : project.workspace.optionsNear(pathOf(file));

/** The imports that are left after compiling, which drops those whose names serve only as types. */
export function loadingImports(survey: Survey, source: UserFile): Import[] {
  const { ts } = survey;
  const { file, checker } = source;
  const keepsAll =
    /\.[cm]?jsx?$/.test(file.fileName) ||
    optionsOf(survey, source).some((options) => options.verbatimModuleSyntax);
  const isImport = (node: ts.Node): node is Import =>
    ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node);
  const isType = (node: ts.Node): boolean =>
    ts.isTypeNode(node) && !(ts.isExpressionWithTypeArguments(node) && !ts.isPartOfTypeNode(node));

  const used = new Set<ts.Node | undefined>();
  const imported = new Set(
    file.statements
      .filter(isImport)
      .flatMap((node) => descendants(node, ts.isIdentifier).map(({ text }) => text)),
  );
  for (const name of keepsAll
    ? []
    : descendants(file, ts.isIdentifier, (node) => isImport(node) || isType(node))) {
    if (!imported.has(name.text)) continue;
    for (const declaration of symbolUsedAt(survey, checker, name)?.declarations ?? [])
      used.add(ts.findAncestor(declaration, isImport));
  }
  return file.statements
    .filter(isImport)
    .filter((node) => specifierOf(survey, node) && !isTypeOnly(survey, node))
    .filter((node) => keepsAll || used.has(node) || (ts.isImportDeclaration(node) && !node.importClause));
}

/** The local symbol that a name refers to, also in `{ name }` and `export { name }`. */
export function symbolUsedAt(
  { ts }: Survey,
  checker: ts.TypeChecker,
  name: ts.Identifier | ts.PrivateIdentifier,
): ts.Symbol | undefined {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent);
  return ts.isExportSpecifier(parent)
    ? checker.getExportSpecifierLocalTargetSymbol(parent)
    : checker.getSymbolAtLocation(name);
}

function isQuietPackage({ text }: ts.StringLiteral, importer: string): boolean {
  const name = packageIn(text);
  if (isBuiltin(text) || QUIET_PACKAGES.test(name ?? "")) return true;
  const folder = name && folderWith(join("node_modules", name), dirname(importer));
  return !!folder && manifestIn(join(folder, "node_modules", name))?.sideEffects === false;
}

/** Whether loading a module may do anything besides declaring. */
export function loadingHasEffects(
  scope: Scope,
  specifier: ts.StringLiteral,
  seen = new Set<ts.Node>(),
): boolean {
  const { ts, checker } = scope;
  if (DATA_FILE.test(specifier.text)) return false;
  const file = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  if (!file || !ts.isSourceFile(file) || file.isDeclarationFile || isInstalled(file.fileName))
    return !isQuietPackage(specifier, pathOf(specifier.getSourceFile()));
  // A component brings its styles.
  if (componentOf(file)) return true;
  if (seen.has(file)) return false;
  seen.add(file);
  return file.statements.some((statement) => {
    const from = specifierOf(scope, statement);
    if (from) return !isTypeOnly(scope, statement) && loadingHasEffects(scope, from, seen);
    return (
      effectsOf(scope, statement).length > 0 ||
      descendants(statement, ts.isThrowStatement, ts.isFunctionLike).length > 0
    );
  });
}

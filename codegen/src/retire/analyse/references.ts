import { entryOf } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import type { Project } from "../../project/programs.js";
import { descendants, isAccess, keyOf, memberOf, wrapped } from "../../project/syntax.js";
import { idOf, type Site } from "../../project/uses/sites.js";
import { isTarget } from "./definitions.js";

/** Where the values of a program go, over all its files. Each answer errs toward "anywhere". */
export interface References {
  /** The places that use the value of a variable or class. Gives nothing if it also goes by another name. */
  usesOf(declaration: ts.NamedDeclaration): Site[] | undefined;
  /** The keys that are read from an object, if nothing else is ever done with it, but for what `isFine` allows. */
  keysReadFrom(site: Site, isFine?: (node: ts.Node) => boolean): string[] | undefined;
  keysReadFromEach(sites: readonly Site[] | undefined): string[] | undefined;
}

export function createReferences({ ts, files }: Project): References {
  const found = new Map<string, Site[] | undefined>();

  function isUseOf({ node, checker }: Site, declaration: ts.Node): boolean {
    const named = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    const symbol = named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
    const isElsewhere = node.getSourceFile().fileName !== declaration.getSourceFile().fileName;
    // A name that the compiler cannot place may be this one, reached through `require` or an unknown alias.
    if (!symbol?.declarations) return isElsewhere && isExported(declaration);
    return symbol.declarations.some((one) => idOf(one) === idOf(declaration));
  }

  const isExported = (declaration: ts.Node): boolean =>
    (ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Export) !== 0;

  function findUses(declaration: ts.NamedDeclaration): Site[] | undefined {
    const name = keyOf(declaration);
    if (name === undefined || ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default)
      return undefined;
    const sites = files
      .filter(({ file }) => file.text.includes(name))
      .flatMap(({ file, checker }) => descendants(file, ts.isIdentifier).map((node) => ({ node, checker })))
      .filter(({ node }) => node.text === name && idOf(node.parent) !== idOf(declaration))
      .filter((site) => isUseOf(site, declaration) && !ts.findAncestor(site.node, ts.isTypeNode));
    const isLink = (node: ts.Node): node is ts.ImportSpecifier =>
      ts.isImportSpecifier(node) || ts.isExportSpecifier(node);
    if (sites.some(({ node }) => isLink(node.parent) && node.parent.propertyName)) return undefined;
    return sites
      .filter(({ node }) => !isLink(node.parent))
      .map(({ node, checker }) => ({
        node: ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node,
        checker,
      }));
  }

  const usesOf: References["usesOf"] = (declaration) =>
    entryOf(found, idOf(declaration), () => findUses(declaration));

  function together(
    sites: readonly Site[] | undefined,
    isFine?: (node: ts.Node) => boolean,
  ): string[] | undefined {
    const keys = sites?.map((site) => keysReadFrom(site, isFine));
    return keys?.every((some) => some !== undefined) ? keys.flat() : undefined;
  }

  function keysReadFrom({ node, checker }: Site, isFine?: (node: ts.Node) => boolean): string[] | undefined {
    const outer = wrapped(ts, node);
    const { parent } = outer;
    if (isFine?.(outer) || ts.isExpressionStatement(parent)) return [];
    if (isAccess(ts, parent) && parent.expression === outer) {
      const key = memberOf(ts, parent);
      return key === undefined || isTarget(ts, parent) || ts.isDeleteExpression(parent.parent)
        ? undefined
        : [key];
    }
    if (ts.isSpreadAssignment(parent)) return keysReadFrom({ node: parent.parent, checker }, isFine);
    if (ts.isCallExpression(parent) && parent.expression.getText() === "Object.freeze")
      return keysReadFrom({ node: parent, checker }, isFine);
    if (!ts.isVariableDeclaration(parent) || !(parent.parent.flags & ts.NodeFlags.Const)) return undefined;
    if (!ts.isObjectBindingPattern(parent.name)) return together(usesOf(parent), isFine);
    const keys = parent.name.elements.map((one) =>
      one.dotDotDotToken ? undefined : keyOf({ name: one.propertyName ?? one.name }),
    );
    return keys.every((key) => key !== undefined) ? keys : undefined;
  }

  return { usesOf, keysReadFrom, keysReadFromEach: together };
}

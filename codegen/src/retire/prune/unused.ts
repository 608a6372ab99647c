import type { ts } from "ts-morph";
import { descendants, keyOf, memberOf } from "../../project/syntax.js";
import { symbolUsedAt } from "../analyse/loading.js";
import type { Scope } from "../analyse/survey.js";
import { TEMPORARY } from "../fold/extract.js";

function isPrivate({ ts }: Scope, node: ts.NamedDeclaration): boolean {
  return (
    ts.isPrivateIdentifier(node.name!) || (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0
  );
}

/** Whether only its own file can refer to a declaration. */
function isLocal(scope: Scope, node: ts.Node): node is ts.NamedDeclaration {
  const { ts } = scope;
  const kinds = ts.SyntaxKind;
  const declarations = [
    kinds.VariableDeclaration,
    kinds.BindingElement,
    kinds.Parameter,
    kinds.FunctionDeclaration,
    kinds.ClassDeclaration,
    kinds.EnumDeclaration,
    kinds.TypeAliasDeclaration,
    kinds.InterfaceDeclaration,
    kinds.ImportClause,
    kinds.ImportSpecifier,
    kinds.NamespaceImport,
    kinds.ImportEqualsDeclaration,
  ];
  const declaration = node as ts.NamedDeclaration;
  const name = keyOf(declaration);
  if (name === undefined) return false;
  if (ts.isMethodDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent))
    return isPrivate(scope, declaration);
  if (!declarations.includes(node.kind)) return false;

  const file = node.getSourceFile();
  const isScript = !ts.isExternalModule(file) && !/\b(require\(|exports\b)/.test(file.text);
  if (isScript && !ts.findAncestor(node.parent, ts.isFunctionLike)) return name.startsWith(TEMPORARY);
  return !(ts.getCombinedModifierFlags(declaration) & (ts.ModifierFlags.Export | ts.ModifierFlags.Ambient));
}

/** A cast, a string or a template can reach a private member, so its name must stand nowhere else. */
function isNamedElsewhere({ ts, project }: Scope, member: ts.NamedDeclaration): boolean {
  const name = keyOf(member)!;
  const names = (node: ts.Node): node is ts.Node =>
    memberOf(ts, node) === name ||
    (ts.isStringLiteralLike(node) && node.text === name) ||
    (ts.isBindingElement(node) && node.getText().includes(name));
  return project.files.some(({ file, checker }) => {
    const isUntyped = (node: ts.Node): boolean =>
      !ts.isPropertyAccessExpression(node) || !checker.getSymbolAtLocation(node);
    const found = file.text.includes(name) ? descendants(file, names) : [];
    return found.some(
      (node) => isUntyped(node) && (!ts.isStringLiteralLike(node) || /\[[^\]'"\d]+\]\(/.test(file.text)),
    );
  });
}

/** The declarations in a file that nothing outside themselves refers to. */
export function unusedIn(scope: Scope, file: ts.SourceFile): ts.NamedDeclaration[] {
  const { ts, checker } = scope;
  // Such code can use any name.
  if (/\beval\(/.test(file.text)) return [];
  const unused = new Set(descendants(file, (node) => isLocal(scope, node)));
  const isMember = (node: ts.Node): boolean =>
    ts.isMethodDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent);
  // The symbol of a property costs a type check of the code around it, so it is asked for only if a member may be meant.
  const [locals, members] = [[...unused], [...unused].filter(isMember)].map(
    (some) => new Set(some.map(keyOf)),
  );
  const isProperty = (name: ts.Node): boolean =>
    (ts.isPropertyAccessExpression(name.parent) || ts.isJsxAttribute(name.parent)) &&
    name.parent.name === name;
  for (const name of descendants(file, ts.isMemberName)) {
    if (!(isProperty(name) ? members : locals)!.has(name.text)) continue;
    const declarations = symbolUsedAt(scope, checker, name)?.declarations ?? [];
    if (!ts.findAncestor(name, (node) => declarations.includes(node as ts.Declaration)))
      for (const one of declarations) unused.delete(one);
  }
  const isInDocType = (name: string): boolean =>
    /\.[cm]?jsx?$/.test(file.fileName) &&
    new RegExp(`@\\w+ \\{[^}]*\\b${name.replaceAll("$", "\\$")}\\b`).test(file.text);
  return (
    [...unused]
      .filter((declaration) => !isMember(declaration) || !isNamedElsewhere(scope, declaration))
      // Classic JSX uses React or `h` without naming it.
      .filter((declaration) => !/^(React|h)$/.test(keyOf(declaration)!) && !isInDocType(keyOf(declaration)!))
  );
}

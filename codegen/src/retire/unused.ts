import type { ts } from "ts-morph";
import type { Compiler } from "../project/compiler.js";
import type { UserFile } from "../project/programs.js";
import { descendants, isInList, keyOf } from "../project/syntax.js";
import { effectsOf, hasImportEffects } from "./effects.js";
import { createPrinter, type Printer } from "./printer.js";
import { asStatement } from "./statements.js";
import { joinStatements } from "./text.js";

function isRemovable(ts: Compiler, node: ts.Node): node is ts.NamedDeclaration {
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
  ];
  if (!declarations.includes(node.kind) || keyOf(node as ts.NamedDeclaration) === undefined) return false;
  return !(
    ts.getCombinedModifierFlags(node as ts.Declaration) &
    (ts.ModifierFlags.Export | ts.ModifierFlags.Ambient | ts.ModifierFlags.ParameterPropertyModifier)
  );
}

/** The declarations in a module that nothing outside themselves refers to. */
export function unusedIn(ts: Compiler, { file, checker }: UserFile): ts.NamedDeclaration[] {
  if (!ts.isExternalModule(file)) return [];
  const unused = new Set(descendants(file, (node) => isRemovable(ts, node)));
  for (const name of descendants(file, ts.isIdentifier)) {
    const { parent } = name;
    const symbol = ts.isShorthandPropertyAssignment(parent)
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : ts.isExportSpecifier(parent)
        ? checker.getExportSpecifierLocalTargetSymbol(parent)
        : checker.getSymbolAtLocation(name);
    const declarations = symbol?.declarations ?? [];
    if (!ts.findAncestor(name, (node) => declarations.includes(node as ts.Declaration)))
      for (const one of declarations) unused.delete(one);
  }
  // Classic JSX uses React without naming it.
  return [...unused].filter((declaration) => keyOf(declaration) !== "React");
}

/** The file without those declarations that are unused now and were not before. Their side effects stay. */
export function withoutUnused(
  ts: Compiler,
  source: UserFile,
  unusedBefore: ReadonlySet<string | undefined>,
): string {
  const { file, checker, program } = source;
  const options = program.getCompilerOptions();
  const unused = new Set<ts.Node>(
    unusedIn(ts, source).filter((declaration) => !unusedBefore.has(keyOf(declaration))),
  );
  const effects = (node: ts.Node | undefined): ts.Node[] => (node ? effectsOf(ts, checker, node) : []);

  /** Without one of its elements, a pattern with a rest would collect more. */
  const isDroppable = (element: ts.BindingElement): boolean =>
    unused.has(element) &&
    effects(element).length === 0 &&
    ts.isObjectBindingPattern(element.parent) &&
    !element.parent.elements.some((other) => other.dotDotDotToken && !unused.has(other));
  const isIdle = (node: ts.VariableDeclaration): boolean =>
    unused.has(node) ||
    (ts.isObjectBindingPattern(node.name) &&
      node.name.elements.length > 0 &&
      node.name.elements.every(isDroppable));

  const vanishes = (node: ts.Node): boolean =>
    ts.isVariableStatement(node)
      ? !(node.declarationList.flags & ts.NodeFlags.Using) &&
        node.declarationList.declarations.every((one) => isIdle(one) && effects(one).length === 0)
      : unused.has(node) && ts.isStatement(node) && effects(node).length === 0;

  function pruneImport(node: ts.ImportDeclaration, clause: ts.ImportClause): string | undefined {
    const bindings = clause.namedBindings;
    const named = !bindings ? [] : ts.isNamedImports(bindings) ? bindings.elements : [bindings];
    if (![clause, ...named].some((one) => unused.has(one))) return undefined;
    const kept = [
      clause.name && !unused.has(clause) && clause.name.text,
      named.some((one) => !unused.has(one)) && printer.print(bindings!),
    ].filter(Boolean);
    const from = printer.printRange(node.moduleSpecifier.getStart(), node.end, []);
    const isValue = (one: ts.NamedDeclaration): boolean => {
      const symbol =
        one.name && !ts.isTypeOnlyImportDeclaration(one) && checker.getSymbolAtLocation(one.name);
      return !!symbol && (checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value) !== 0;
    };
    // The compiler drops an import of types alone, so the module stops loading when its last value goes.
    const values = [clause, ...named].filter(isValue);
    const stopsLoading = values.length > 0 && values.every((one) => unused.has(one));
    const statements = [
      kept.length > 0 && `import ${clause.isTypeOnly ? "type " : ""}${kept.join(", ")} from ${from}`,
      stopsLoading && hasImportEffects(ts, checker, node.moduleSpecifier) && `import ${from}`,
    ];
    return statements.filter(Boolean).join(printer.lineLike(node)) || printer.gone;
  }

  function pruneVariables(node: ts.VariableStatement): string | undefined {
    const { declarations, flags } = node.declarationList;
    if (flags & ts.NodeFlags.Using || !declarations.some(isIdle)) return undefined;
    if (declarations.every(isIdle)) {
      const kept = declarations.flatMap(({ initializer }) => effects(initializer));
      return joinStatements(
        kept.map((effect) => asStatement(printer, effect)),
        printer.lineLike(node),
      );
    }
    const canGo = (one: ts.Node): boolean =>
      isIdle(one as ts.VariableDeclaration) && effects(one).length === 0;
    const list = printer.printWithout(node.declarationList, declarations, canGo);
    return printer.printRange(node.getStart(), node.end, [node.declarationList], () => list);
  }

  function prune(node: ts.Node): string | undefined {
    // The only statement of an `if` or a loop must stay, or the next would take its place.
    if (ts.isVariableStatement(node) && !isInList(node)) return undefined;
    if (ts.isImportDeclaration(node)) return node.importClause && pruneImport(node, node.importClause);
    if (ts.isVariableStatement(node) && !vanishes(node)) return pruneVariables(node);
    if (ts.isNamedImports(node)) return printer.printWithout(node, node.elements, (one) => unused.has(one));
    if (ts.isObjectBindingPattern(node) && node.elements.some(isDroppable)) {
      return node.elements.every(isDroppable)
        ? "{}"
        : printer.printWithout(node, node.elements, (one) => isDroppable(one as ts.BindingElement));
    }
    if (
      ts.isIdentifier(node) &&
      ts.isParameter(node.parent) &&
      node.parent.name === node &&
      unused.has(node.parent)
    ) {
      return options.noUnusedParameters && !node.text.startsWith("_") ? `_${node.text}` : undefined;
    }
    if (!vanishes(node)) return undefined;
    printer.bury(node);
    return printer.gone;
  }

  const printer: Printer = createPrinter(ts, file, prune, vanishes);
  return printer.finish();
}

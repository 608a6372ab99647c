import type { ts } from "ts-morph";
import { isDeclaredByExpt } from "../project/api.js";
import type { Compiler } from "../project/compiler.js";
import { childrenOf, isWrapper, keyOf, targetOf } from "../project/syntax.js";

/** Calls that only set something up, and are not missed if nothing uses their result. */
const SET_UP = new Set([
  "createClient",
  "createBindings",
  "fromAssignments",
  "memoryStorage",
  "withVwo",
  "forUser",
  "loadUser",
  "useTrackGoal",
]);

function isSetUp(ts: Compiler, checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  const declaration = checker.getTypeAtLocation(call.expression).getSymbol()?.declarations?.[0];
  if (!declaration || !isDeclaredByExpt(declaration)) return false;
  const name = keyOf(
    ts.isFunctionTypeNode(declaration)
      ? (declaration.parent as ts.NamedDeclaration)
      : (declaration as ts.NamedDeclaration),
  );
  return name === "UserCall" || SET_UP.has(name ?? "");
}

export const isLogical = (ts: Compiler, node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) && ["&&", "||", "??"].includes(node.operatorToken.getText());

/** Whether the node does nothing beyond evaluating its parts. Reading a property counts as doing nothing. */
function isInert(ts: Compiler, checker: ts.TypeChecker, node: ts.Node): boolean {
  const kinds = ts.SyntaxKind;
  if (ts.isCallExpression(node)) return isSetUp(ts, checker, node);
  // Spreading runs a generator.
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements
      .filter(ts.isSpreadElement)
      .every(({ expression }) => checker.isArrayLikeType(checker.getTypeAtLocation(expression)));
  }
  const effectful = [
    kinds.NewExpression,
    kinds.TaggedTemplateExpression,

    kinds.DeleteExpression,
    kinds.YieldExpression,
    kinds.ClassExpression,
  ];
  return !targetOf(ts, node) && !effectful.includes(node.kind);
}

/** The parts of an expression that must still run, in order, if its value is not needed. `known` may answer for a part. */
export function effectsOf(
  ts: Compiler,
  checker: ts.TypeChecker,
  node: ts.Node,
  known: (node: ts.Node) => ts.Node[] | undefined = () => undefined,
): ts.Node[] {
  const inner = (part: ts.Node): ts.Node[] => effectsOf(ts, checker, part, known);
  if (ts.canHaveDecorators(node) && ts.getDecorators(node)) return [node];
  if (ts.isFunctionLike(node) || ts.isToken(node)) return [];
  if (isWrapper(ts, node)) return inner(node.expression);
  const answered = known(node);
  if (answered) return answered;
  if (!isInert(ts, checker, node)) return [node];

  const [first = [], ...rest] = childrenOf(node).map(inner);
  const others = rest.flat();
  if (ts.isAwaitExpression(node))
    return first.length === 0 && ts.isCallExpression(node.expression) ? [] : [node];
  const isConditional = isLogical(ts, node) || ts.isConditionalExpression(node) || ts.isOptionalChain(node);
  return isConditional && others.length > 0 ? [node] : [...first, ...others];
}

/** Whether importing one of the user's modules does anything besides declaring. Packages are taken not to. */
export function hasImportEffects(
  ts: Compiler,
  checker: ts.TypeChecker,
  specifier: ts.Expression,
  seen = new Set<ts.Node>(),
): boolean {
  const file = checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  if (
    !file ||
    !ts.isSourceFile(file) ||
    file.isDeclarationFile ||
    file.fileName.endsWith(".json") ||
    seen.has(file)
  )
    return false;
  seen.add(file);
  return file.statements.some((statement) => {
    if (ts.isImportDeclaration(statement) && !statement.importClause) return true;
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
      return (
        !!statement.moduleSpecifier &&
        !ts.isTypeOnlyImportOrExportDeclaration(statement) &&
        hasImportEffects(ts, checker, statement.moduleSpecifier, seen)
      );
    }
    return effectsOf(ts, checker, statement).length > 0 || ts.isThrowStatement(statement);
  });
}

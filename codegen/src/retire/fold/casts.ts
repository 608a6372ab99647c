import type { ts } from "ts-morph";
import { literal } from "../../emit/syntax.js";
import type { Compiler } from "../../project/compiler.js";
import { isWrapper, keyOf, wrapped } from "../../project/syntax.js";
import { componentOf } from "../../project/texts.js";
import { isLogical } from "../analyse/effects.js";
import type { Reading } from "./context.js";

// A constant has another type than the call that it replaces. This file knows where that matters, and writes the old type.

/** The type of an expression as code, if it is a union of primitives and so needs no import. */
export function literalTypeOf({ ts, checker, answers }: Reading, node: ts.Node): string | undefined {
  const answered = answers.valueAt(node)?.type;
  if (answered) return answered;
  const type = checker.getTypeAtLocation(node);
  if (!type.isUnion()) return undefined;
  const { StringLike, NumberLike, BooleanLike, Null, Undefined, EnumLike } = ts.TypeFlags;
  const isPrimitive = ({ flags }: ts.Type): boolean =>
    !!(flags & (StringLike | NumberLike | BooleanLike | Null | Undefined)) && !(flags & EnumLike);
  if (!type.types.every(isPrimitive)) return undefined;
  const isMissing = ({ flags }: ts.Type): number => Number(!!(flags & (Null | Undefined)));
  return type.types
    .toSorted((a, b) => isMissing(a) - isMissing(b))
    .map((one) => (one.isStringLiteral() ? literal(one.value) : checker.typeToString(one)))
    .join(" | ")
    .replace("false | true", "boolean");
}

/** `code as type`, in parentheses unless it stands alone in the place of `node`. */
export function castOf(ts: Compiler, node: ts.Node, code: string, type: string): string {
  const cast = `${code} as ${type.replace(/\((\w+)\)\[\]/g, "$1[]")}`;
  const { parent } = node;
  const standsAlone =
    ts.isStatement(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    (ts.isCallExpression(parent) && parent.arguments.includes(node as ts.Expression));
  return standsAlone ? cast : `(${cast})`;
}

/** The nearest declaration that has no written type, and so takes it from this expression. */
function inferringDeclaration(ts: Compiler, node: ts.Node): ts.Node | undefined {
  const outer = wrapped(ts, node);
  const { parent } = outer;
  if (outer !== node && ts.isAssertionExpression(outer) && !ts.isConstTypeReference(outer.type))
    return undefined;
  const owner = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  if (!owner) return undefined;
  if (ts.isArrowFunction(owner) || ts.isFunctionExpression(owner))
    return owner.type ? undefined : inferringDeclaration(ts, owner);
  if (ts.isFunctionLike(owner) || ts.isVariableDeclaration(owner) || ts.isPropertyDeclaration(owner))
    // SvelteKit takes the written type off `load`, and gives the page what it infers.
    return owner.type && keyOf(owner) !== "load" ? undefined : owner;
  const passesOn =
    isWrapper(ts, parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isAwaitExpression(parent) ||
    (ts.isCallOrNewExpression(parent) && !parent.typeArguments) ||
    (ts.isConditionalExpression(parent) && parent.condition !== outer) ||
    isLogical(ts, parent);
  return passesOn ? inferringDeclaration(ts, parent) : undefined;
}

export const infersType = (ts: Compiler, node: ts.Node): boolean => !!inferringDeclaration(ts, node);

/** Frameworks whose own compilers check templates against the types of the code. */
const CHECKS_TEMPLATES =
  /["'](@angular\/core|@sveltejs\/kit|svelte|vue|nuxt|astro|#app|#imports|\.\/\$types)[/"']/;

/** Whether a template may go by the type of this expression. The compiler that `retire` runs would not notice. */
export function reachesTemplate(reading: Reading, node: ts.Node): boolean {
  const { ts, file, project } = reading;
  const declaration = inferringDeclaration(ts, node);
  if (!declaration) return false;
  const type = literalTypeOf(reading, node) ?? "";
  // The compiler widens `true` and `60` by itself, unless they are the whole value of a constant.
  const isWhole = wrapped(ts, node).parent === declaration;
  const isReadonly = ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Readonly;
  if (!type.includes("|") && !(isWhole && isReadonly)) return false;
  if (ts.isPropertyDeclaration(declaration) && !ts.isPrivateIdentifier(declaration.name)) return true;
  const outermost = ts.findAncestor(declaration, ({ parent }) => parent === file)!;
  if (
    ts.isFunctionDeclaration(outermost) &&
    !(ts.getCombinedModifierFlags(outermost) & ts.ModifierFlags.Export)
  )
    return false;
  return reading.mentions(CHECKS_TEMPLATES) || project.files.some((source) => componentOf(source.file));
}

import { isList, isObject } from "@expt/runtime/internal";
import type { ts } from "ts-morph";
import { literal } from "../../emit/syntax.js";
import { descendants, wrapped } from "../../project/syntax.js";
import { isTypeScript } from "../../project/workspace/paths.js";
import { fixedValueOf } from "../analyse/definitions.js";
import { isPrimitive } from "../analyse/evaluate.js";
import { castOf, literalTypeOf, reachesTemplate } from "./casts.js";
import type { Context } from "./context.js";

/** A value as code, with this quote where it serves. */
export function codeOf(value: unknown, quote: string): string {
  if (isList(value)) return `[${value.map((item) => codeOf(item, quote)).join(", ")}]`;
  if (isObject(value)) {
    const members = Object.entries(value).map(
      ([key, item]) => `${/^[a-z_$][\w$]*$/i.test(key) ? key : codeOf(key, quote)}: ${codeOf(item, quote)}`,
    );
    return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
  }
  if (typeof value !== "string") return String(value);
  return quote === "'" && !/['"]/.test(value) ? `'${literal(value).slice(1, -1)}'` : literal(value);
}

/** A value as code, in the file's style of quotes. */
export function valueCode({ ts, file }: Context, value: unknown): string {
  const first =
    file.statements.find(ts.isImportDeclaration)?.moduleSpecifier ?? descendants(file, ts.isStringLiteral)[0];
  return codeOf(value, first?.getText()[0] ?? '"');
}

/** The compiler cannot tell what an empty list is a list of. */
const hasEmptyList = (value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  ((isList(value) && value.length === 0) || Object.values(value).some(hasEmptyList));

/** The value that stands for a node, with the type of its call where the code needs that. */
export function typedValueCode(context: Context, value: unknown, node: ts.Node): string {
  const { ts, checker, file, caution } = context;
  const code = valueCode(context, value);
  if (!isTypeScript(file.fileName)) return code;
  const answered = context.answers.valueAt(node);
  const type = literalTypeOf(context, node);
  // A call of a function is all that the compiler neither narrows nor judges by its looks.
  if (caution === "keep-branches" && answered) {
    const { variable, api } = answered.call;
    const subject = variable?.values?.[0] ?? (api.gives === "match" ? (value ? "won" : "lost") : api.gives);
    const hint = `${context.retirement.experiment}_${subject}`;
    if (api.name !== "useVariable" || isPrimitive(value))
      return `${context.hoist(hint, `(): ${type} => ${isObject(value) ? `(${code})` : code}`)}()`;
  }
  const { parent } = wrapped(ts, node);
  const isReassigned = ts.isVariableDeclaration(parent) && !parent.type && !fixedValueOf(ts, parent);
  const needsType =
    caution !== "none" ||
    hasEmptyList(value) ||
    (isReassigned && type?.includes("|")) ||
    reachesTemplate(context, node);
  if (!needsType) return code;
  if (type || typeof value !== "boolean") return type ? castOf(ts, node, code, type) : code;
  // `a && { b }` can be `false` but never `true`, and a bare `false` in a list would widen to both.
  const isPartOfUnion = checker.getTypeAtLocation(node).isUnion();
  return castOf(ts, node, code, isPartOfUnion ? "const" : "boolean");
}

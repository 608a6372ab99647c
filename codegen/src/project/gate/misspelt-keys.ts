import type { ts } from "ts-morph";
import { slipFinder } from "../../support/slips.js";
import { quote } from "../../support/words.js";
import type { Compiler } from "../compiler.js";
import { entriesOf, objectsAt } from "../uses/objects.js";
import { CALL, type Station } from "../uses/sites.js";
import type { Trails } from "../uses/trail.js";
import type { Mistake } from "./mistake.js";

/** What the types say of the value that a station leads to. */
function propertiesAt({ node, checker, path }: Station): ts.Symbol[] {
  let type: ts.Type | undefined = checker.getTypeAtLocation(node);
  for (const step of path) {
    const whole: ts.Type | undefined = type && checker.getNonNullableType(type);
    const result: ts.Type | undefined = whole?.getCallSignatures()[0]?.getReturnType();
    const member: ts.Symbol | undefined = whole?.getProperty(step);
    type =
      step === CALL
        ? result && checker.getAwaitedType(result)
        : member && checker.getTypeOfSymbolAtLocation(member, node);
  }
  return type ? checker.getNonNullableType(type).getProperties() : [];
}

/** An object may carry more than expt reads, so only a slip of a key that it lacks counts. */
export function misspeltKeys(
  ts: Compiler,
  trails: Trails,
  given: Station,
  { noun, valid, outcome }: { noun: string; valid: readonly string[]; outcome: string },
): Mistake[] {
  const objects = objectsAt(ts, trails, given, given.path);
  const entries = objects.flatMap(entriesOf);
  const { node: nearest } = [...trails.trailOf(given, given.path)].find(({ path }) => !path[0]) ?? given;
  const unwritten = propertiesAt(given)
    .filter(({ name, flags }) => !(valid.includes(name) && flags & ts.SymbolFlags.Optional))
    .filter(({ name }) => !entries.some(({ key }) => key === name))
    .map(({ name }) => ({ node: nearest, key: name }));
  const all = [...entries, ...unwritten];
  // Objects that are not spread into one another arrive one at a time, as from two `return`s.
  const areMerged =
    unwritten.length > 0 || objects.some(({ node }) => node.properties.some(ts.isSpreadAssignment));
  const isInPlace = (node: ts.Node): boolean =>
    !!ts.findAncestor(node.parent, (one) =>
      ts.isVariableDeclaration(one) || ts.isCallExpression(one) ? "quit" : one === given.node,
    );

  return all.flatMap(({ node, key }): Mistake[] => {
    if (valid.includes(key)) return [];
    const beside = all.filter((other) => areMerged || other.node.parent === node.parent);
    const meant = slipFinder(valid.filter((name) => !beside.some((other) => other.key === name)))(key);
    if (meant === undefined) return [];
    const message = `There is no ${noun} ${quote(key)}, so ${outcome}. Did you mean ${quote(meant)}?`;
    return [
      { node, span: node, message, severity: node !== nearest && isInPlace(node) ? "error" : "warning" },
    ];
  });
}

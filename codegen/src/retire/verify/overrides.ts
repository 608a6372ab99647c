import type { ts } from "ts-morph";
import { descendants, keyOf, targetOf } from "../../project/syntax.js";
import { argumentOf, visitorOf } from "../../project/uses/objects.js";
import type { Site, Station } from "../../project/uses/sites.js";
import type { Stage } from "../code.js";

// A test's helper may force a cohort without writing `name: "cohort"`. Its test would run the winner afterwards.

/** The places that put the experiment into `overrides` by a shorthand, a computed key, an assignment or a pair. */
export function hiddenOverrides({ survey: { ts }, uses }: Stage, experiment: string): ts.Node[] {
  /** The texts that name the experiment, among what a key may be. */
  const namings = (key: Site): ts.Node[] =>
    [...uses.trailOf(key)]
      .map(({ node }) => node)
      .filter((node) => ts.isStringLiteralLike(node) && node.text === experiment);

  function forcedIn({ node, checker }: Station): ts.Node[] {
    if (ts.isObjectLiteralExpression(node)) {
      return node.properties.flatMap((entry) => {
        if (entry.name && ts.isComputedPropertyName(entry.name))
          return namings({ node: entry.name.expression, checker });
        return keyOf(entry) === experiment && !ts.isPropertyAssignment(entry) ? entry : [];
      });
    }
    if (ts.isCallExpression(node) && node.expression.getText() === "Object.fromEntries") {
      return descendants(node, ts.isArrayLiteralExpression).flatMap(({ elements: [key] }) =>
        key ? namings({ node: key, checker }) : [],
      );
    }
    if (!ts.isVariableDeclaration(node) && !ts.isParameter(node)) return [];
    const isWrite = (one: ts.Node): one is ts.Node => !!targetOf(ts, one);
    return descendants(node.getSourceFile(), isWrite).flatMap((write) => {
      const target = targetOf(ts, write)!;
      if (!ts.isElementAccessExpression(target) && !ts.isPropertyAccessExpression(target)) return [];
      if (checker.getSymbolAtLocation(target.expression)?.valueDeclaration !== node) return [];
      if (ts.isElementAccessExpression(target)) return namings({ node: target.argumentExpression, checker });
      return target.name.text === experiment ? target : [];
    });
  }

  const stations = [...uses.written.values()]
    .flatMap((call) => [
      ...argumentOf(call, "options", "overrides"),
      ...argumentOf(call, "options", "cohorts"),
      ...visitorOf(call, "overrides"),
    ])
    .flatMap((argument) => [...uses.trailOf(argument, argument.path)])
    .filter(({ path }) => path.length === 0);
  return [...new Set(stations.flatMap(forcedIn))];
}

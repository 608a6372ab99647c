import type { ts } from "ts-morph";
import type { Call } from "./calls.js";
import type { Compiler } from "./compiler.js";
import { keyOf } from "./syntax.js";
import type { Site, Trails } from "./trail.js";

/** A property that is written out in an object. */
export interface Entry extends Site<ts.ObjectLiteralElementLike> {
  key: string;
}

/** The properties of the objects that may arrive at `path` of this expression. */
export function entriesAt(
  ts: Compiler,
  { trailOf }: Trails,
  site: Site,
  path: readonly string[] = [],
): Entry[] {
  return [...trailOf(site, path)].flatMap(({ node: object, checker, path: rest }) =>
    (rest.length === 0 && ts.isObjectLiteralExpression(object) ? object.properties : []).flatMap((node) => {
      const key = keyOf(node);
      return key === undefined ? [] : { node, checker, key };
    }),
  );
}

export function argumentOf(
  ts: Compiler,
  { node, checker, api }: Call,
  role: "attributes" | "options",
): Site | undefined {
  const given = ts.isCallExpression(node) ? node.arguments[api[role] ?? -1] : undefined;
  return given && { node: given, checker };
}

/** The entries of the `overrides` that a call is given, however they get there. */
export function overridesOf(ts: Compiler, trails: Trails, call: Call): Entry[] {
  const options = argumentOf(ts, call, "options");
  return options ? entriesAt(ts, trails, options, ["overrides"]) : [];
}

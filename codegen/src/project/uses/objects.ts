import type { ts } from "ts-morph";
import type { Compiler } from "../compiler.js";
import { keyOf } from "../syntax.js";
import type { Call } from "./calls.js";
import { CALL, type Site, type Station } from "./sites.js";
import type { Trails } from "./trail.js";

/** A property that is written out in an object. */
export interface Entry extends Site<ts.ObjectLiteralElementLike> {
  key: string;
}

/** The objects that may arrive at `path` of this expression. */
export const objectsAt = (
  ts: Compiler,
  { trailOf }: Trails,
  site: Site,
  path: readonly string[] = [],
): Site<ts.ObjectLiteralExpression>[] =>
  [...trailOf(site, path)].flatMap(({ node, checker, path: rest }) =>
    rest.length === 0 && ts.isObjectLiteralExpression(node) ? { node, checker } : [],
  );

export const entriesOf = ({ node: object, checker }: Site<ts.ObjectLiteralExpression>): Entry[] =>
  object.properties.flatMap((node) => {
    const key = keyOf(node);
    return key === undefined ? [] : { node, checker, key };
  });

export const entriesAt = (ts: Compiler, trails: Trails, site: Site, path?: readonly string[]): Entry[] =>
  objectsAt(ts, trails, site, path).flatMap(entriesOf);

/** The texts that an entry may hold. */
export const textsIn = (ts: Compiler, { trailOf }: Trails, entry: Entry): ts.StringLiteralLike[] =>
  [...trailOf(entry)].flatMap(({ node, path }) =>
    path.length === 0 && ts.isStringLiteralLike(node) ? node : [],
  );

/** The way to what a call is given as its attributes or options, or to something inside that. */
export function argumentOf(
  { given, checker, api }: Call,
  role: "attributes" | "options",
  ...path: string[]
): Station[] {
  const node = given?.[api[role] ?? -1];
  return node ? [{ node, checker, path }] : [];
}

/** The way to what the `visitor` of `createExperiments` returns, or to something inside that. */
export const visitorOf = (call: Call, ...path: string[]): Station[] =>
  call.api.name === "createExperiments" ? argumentOf(call, "options", "visitor", CALL, ...path) : [];

/** The option by which a call fixes cohorts. */
const overridesKeyOf = ({ api }: Call): string => (api.name === "createTestClient" ? "cohorts" : "overrides");

/** The entries of the `overrides` that a call is given, or of a test client's `cohorts`, however they get there. */
export const overridesOf = (ts: Compiler, trails: Trails, call: Call): Entry[] =>
  [...argumentOf(call, "options", overridesKeyOf(call)), ...visitorOf(call, "overrides")].flatMap((station) =>
    entriesAt(ts, trails, station, station.path),
  );

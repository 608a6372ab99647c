import type { CompiledSettings, Condition } from "@expt/runtime/internal";
import { byCodePoint, sortedEntries } from "../support/order.js";
import type { Model } from "./load.js";

function attributesRead(condition: Condition, compiled: CompiledSettings): string[] {
  if (typeof condition === "string") return attributesRead(compiled.audiences![condition]!, compiled);
  if ("attribute" in condition) return [condition.attribute];
  const parts = "not" in condition ? [condition.not] : "all" in condition ? condition.all : condition.any;
  return [...new Set(parts.flatMap((part) => attributesRead(part, compiled)))];
}

/** By experiment, the attributes that its audience reads and that are not optional. */
export function attributeNeeds({ settings, compiled }: Model): Map<string, string[]> {
  const needs = new Map<string, string[]>();
  for (const [name, { audience }] of sortedEntries(compiled.experiments)) {
    if (audience === undefined) continue;
    const needed = attributesRead(audience, compiled).filter(
      (attribute) => !settings.attributes![attribute]!.optional,
    );
    if (needed.length > 0) needs.set(name, needed.sort(byCodePoint));
  }
  return needs;
}

import type { CompiledSettings, Condition } from "@expt/runtime/internal";
import { byCodePoint, sortedEntries } from "../../support/order.js";
import { type Model, variantsOf } from "../model.js";
import { requiredBy } from "../requirements.js";

function attributesRead(condition: Condition, compiled: CompiledSettings): string[] {
  if (typeof condition === "string") return attributesRead(compiled.audiences![condition]!, compiled);
  if ("attribute" in condition) return [condition.attribute];
  const parts = "not" in condition ? [condition.not] : "all" in condition ? condition.all : condition.any;
  return [...new Set(parts.flatMap((part) => attributesRead(part, compiled)))];
}

/** By experiment, the attributes that it or what it requires reads in any environment, and that are not optional. */
export function attributeNeeds(model: Model): Map<string, string[]> {
  const { attributes, experiments } = model.settings;
  const variants = variantsOf(model);
  const readBy = (name: string): string[] =>
    variants.flatMap(({ compiled }) => {
      const { audience, bucketBy } = compiled.experiments[name]!;
      return [audience === undefined ? [] : attributesRead(audience, compiled), bucketBy ?? []].flat();
    });

  const needs = new Map<string, string[]>();
  for (const [name] of sortedEntries(experiments)) {
    const read = new Set([name, ...requiredBy(experiments, name)].flatMap(readBy));
    const needed = [...read].filter((attribute) => !attributes![attribute]!.optional);
    if (needed.length > 0) needs.set(name, needed.sort(byCodePoint));
  }
  return needs;
}

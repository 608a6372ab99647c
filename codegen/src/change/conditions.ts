import { type CompiledSettings, type Condition, own } from "@expt/runtime/internal";

/**
 * A condition as text, with named audiences written out and with how each attribute is compared. So the text changes
 * whenever the users who meet the condition may.
 */
export function conditionText(settings: CompiledSettings, condition: Condition | undefined): string {
  const inner = (part: Condition | undefined): string => conditionText(settings, part);
  if (condition === undefined) return "everybody";
  if (typeof condition === "string") return inner(own(settings.audiences, condition));
  if ("not" in condition) return `not (${inner(condition.not)})`;
  if ("all" in condition) return `(${condition.all.map(inner).join(" and ") || "everybody"})`;
  if ("any" in condition) return `(${condition.any.map(inner).join(" or ") || "nobody"})`;
  const { attribute, operator, value } = condition;
  const { type, ignoreCase } = own(settings.attributes, attribute) ?? {};
  const manner = `${type === "version" ? " as a version" : ""}${ignoreCase ? " in any case" : ""}`;
  return `${attribute} ${operator} ${JSON.stringify(value)}${manner}`;
}

/** An experiment's audience as text, in our terms or in VWO's. */
export function audienceText(settings: CompiledSettings, name: string): string {
  const { audience, vwo } = settings.experiments[name]!;
  return vwo?.audience ? JSON.stringify(vwo.audience) : conditionText(settings, audience);
}

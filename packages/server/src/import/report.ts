import { closest, distance } from "fastest-levenshtein";
import type { GoalTotals } from "./check.js";
import { folded } from "./columns.js";
import { counted, quote, quoteSome } from "./problems.js";
import type { SharedGoals } from "./remote.js";

/** One line that lets a person compare what was read with the source of the file. */
export function describeTotals(goal: string, { rows, withValue, sum, first, last }: GoalTotals): string {
  const total = sum.toLocaleString("en-US", { maximumFractionDigits: 4 });
  const lacking = withValue < rows ? ` (${counted(rows - withValue, "row")} without one)` : "";
  const values = withValue === 0 ? "no values" : `values that add up to ${total}${lacking}`;
  const [from, to] = [first, last].map((time) => new Date(time).toISOString());
  return `${quote(goal)}: ${counted(rows, "row")} from ${from} to ${to}, with ${values}.`;
}

function suggestionFor(goal: string, names: string[]): string {
  if (names.length === 0) return "The settings have no shared goals.";
  const nearest = closest(folded(goal), names.map(folded));
  return distance(folded(goal), nearest) <= Math.max(2, nearest.length / 3)
    ? `Did you mean ${quote(names.find((name) => folded(name) === nearest))}?`
    : `The shared goals are ${quoteSome(names)}.`;
}

/** Says if the server's settings do not expect this goal from an import. */
export function warningAboutGoal(goal: string, { goals }: SharedGoals): string | undefined {
  const declared = goals.find(({ name }) => name === goal);
  if (declared?.external) return undefined;
  if (declared)
    return `${quote(goal)} is not marked "external": true in the settings, so results may be judged before its late events have been imported.`;
  const names = goals.map(({ name }) => name);
  return `${quote(goal)} is not a shared goal, so no experiment counts it until the settings list it in their top-level "goals", with "external": true. ${suggestionFor(goal, names)}`;
}

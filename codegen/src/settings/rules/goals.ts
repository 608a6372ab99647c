import { SERVER_0_2 } from "@expt/runtime/internal";
import { slipFinder } from "../../support/slips.js";
import { quote } from "../../support/words.js";
import type { Reporter } from "../reporter.js";
import { type SettingsFile, sharedGoalsOf } from "../schema/schema.js";
import type { Draft } from "../structure.js";
import { checkNames } from "./names.js";

/** Checks the shared goals, and that experiments spell them as they are declared. */
export function checkSharedGoals(settings: Draft<SettingsFile>, report: Reporter): void {
  const names = sharedGoalsOf(settings).map((goal) => goal?.name);
  if (names.length === 0) return;
  checkNames(names, (index) => ["goals", index], report);

  const { experiments = {} } = settings;
  if (Object.hasOwn(experiments, SERVER_0_2))
    report.key(["experiments", SERVER_0_2], "is not allowed: expt reserves this name. Choose another.");

  // An experiment may have goals of its own, so a misspelt shared goal is valid, and would never be credited.
  const shared = new Set(names.filter((name) => name !== undefined));
  const meantBy = slipFinder([...shared]);
  for (const [name, { goals = [] } = {}] of Object.entries(experiments)) {
    goals.forEach((goal, index) => {
      const meant = goal === undefined || shared.has(goal) ? undefined : meantBy(goal);
      if (meant === undefined || goals.includes(meant)) return;
      report.warning(
        ["experiments", name, "goals", index],
        `is ${quote(goal)}, which is not a shared goal. Did you mean ${quote(meant)}?`,
      );
    });
  }
}

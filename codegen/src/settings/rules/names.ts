import { quote } from "../../support/words.js";
import type { Path } from "../file/path.js";
import type { Reporter } from "../reporter.js";

function faultOf(name: string): string | undefined {
  if (name === "") return "a name cannot be empty.";
  return name in Object.prototype
    ? `JavaScript reserves the name ${quote(name)}. Choose another.`
    : undefined;
}

/** Checks the keys of a table of names. */
export function checkKeys(table: object | undefined, path: Path, report: Reporter): void {
  for (const name of Object.keys(table ?? {})) {
    const fault = faultOf(name);
    if (fault) report.key([...path, name], `is not allowed: ${fault}`);
  }
}

/** Checks a list of names. `pathOf` gives the place of each. */
export function checkNames(
  names: readonly (string | undefined)[],
  pathOf: (index: number) => Path,
  report: Reporter,
): void {
  const seen = new Set<string>();
  names.forEach((name, index) => {
    if (name === undefined) return;
    const fault = faultOf(name);
    if (fault) report.error(pathOf(index), `is not allowed: ${fault}`);
    else if (seen.has(name))
      report.error(pathOf(index), `is a repeated name: ${quote(name)} is in the list already.`);
    seen.add(name);
  });
}

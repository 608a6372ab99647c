import { join } from "node:path";
import { displayPath, errorIn, type Problem } from "../../support/problems.js";
import { listOf } from "../../support/words.js";
import { IGNORE_FILE } from "./listing.js";
import type { Workspace } from "./workspace.js";

/** Says which files a command could not look at. `absence` is how grave it is that some are not checked out. */
export function omissions({ absent, unlisted }: Workspace, absence: Problem["severity"]): Problem[] {
  const problems = unlisted.map(({ folder, reason }): Problem => {
    const message = `Git did not list this repository's files (${reason}). They were found by the .gitignore files alone, so a tracked file that those match is not read.`;
    return { ...errorIn(join(folder, ".git"), message), severity: "warning" };
  });
  if (absent.length === 0) return problems;
  const paths = listOf(absent.map((path) => displayPath(path)));
  const message = `These are not checked out, so uses in them cannot be seen: ${paths}. Check them out ("git sparse-checkout disable", or "git submodule update --init"), or list them in ${IGNORE_FILE}.`;
  return [...problems, { ...errorIn(absent[0]!, message), severity: absence }];
}

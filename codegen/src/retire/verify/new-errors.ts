import { resolve } from "node:path";
import { isComponent } from "../../project/components/index.js";
import { typeErrors } from "../../project/gate/type-errors.js";
import { type Project, unreadableFiles } from "../../project/programs.js";
import { componentOf, pathOf, placeAt } from "../../project/texts.js";
import { isTypeScript } from "../../project/workspace/paths.js";
import type { Problem } from "../../support/problems.js";

/** The compiler's errors for a name, an import or a label that is not used. */
const UNUSED = /\(TS(6133|6138|6192|6196|6198|6199|6205|7028)\)$/;

/** The errors of the projects that are checked, and of the other packages' TypeScript. In components, only unused names. */
function errorsIn(project: Project, only: ReadonlySet<string> | undefined): Problem[] {
  const { ts, files } = project;
  const others = files
    .filter(({ file }) => only?.has(pathOf(file)) ?? true)
    .filter(({ file, config }) => (!config || componentOf(file)) && isTypeScript(file.fileName))
    .flatMap(({ file, program }) =>
      program
        .getSemanticDiagnostics(file)
        .map(({ start = 0, code, messageText }): Problem => ({
          ...placeAt(file, start),
          severity: "error",
          message: `${ts.flattenDiagnosticMessageText(messageText, "\n")} (TS${code})`,
        }))
        .filter(({ message }) => !componentOf(file) || UNUSED.test(message)),
    );
  return [...unreadableFiles(project), ...typeErrors(project, [], only), ...others];
}

/** What the compiler finds after retiring, and did not before. A name that is merely unused is a warning. `only` names the files to check, by path. */
export function newErrors(before: Project, after: Project, only: ReadonlySet<string> | undefined): Problem[] {
  const found = errorsIn(after, only);
  // A message may list the experiments, so errors are told apart by their code, and unused names by their name.
  const keyOf = ({ file, message }: Problem): string =>
    `${file} ${UNUSED.test(message) ? message : (/\(TS\d+\)$/.exec(message)?.[0] ?? message)}`;
  // An error of a whole project stands in its tsconfig, and comes with the errors of any of its files.
  const isOfProject = ({ file }: Problem): boolean => file.endsWith(".json");
  const failing = found.some(isOfProject) ? only : new Set(found.map(({ file }) => resolve(file)));
  const old = found.length > 0 ? errorsIn(before, failing).map(keyOf) : [];
  const countIn = (keys: readonly string[], key: string): number => keys.filter((one) => one === key).length;
  const keys = found.map(keyOf);
  return found
    .filter((problem) => countIn(keys, keyOf(problem)) > countIn(old, keyOf(problem)))
    .map((problem) =>
      UNUSED.test(problem.message)
        ? {
            ...problem,
            severity: "warning",
            message: `Now unused, and yours to remove${isComponent(problem.file) ? " unless the markup needs it" : ""}: ${problem.message}`,
          }
        : { ...problem, message: `After retiring: ${problem.message}` },
    );
}

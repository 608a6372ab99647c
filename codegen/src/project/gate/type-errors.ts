import { dirname, join } from "node:path";
import type { ts } from "ts-morph";
import { errorIn, type Problem } from "../../support/problems.js";
import { isComponent } from "../components/index.js";
import type { Project } from "../programs.js";
import { componentOf, pathOf, placeAt } from "../texts.js";
import type { Config } from "../workspace/configs.js";
import { packageNameOf } from "../workspace/manifests.js";
import { folderWith } from "../workspace/paths.js";
import type { Mistake } from "./mistake.js";

const CANNOT_FIND_MODULE = [2307, 2882, 6142];
const NO_INPUTS = 18_003;
const isImplicitAny = (code: number): boolean =>
  (code >= 7005 && code <= 7053) || code === 2347 || code === 18_046;

/** Whether an error is one that only the framework's own checker can judge, since components are `any` here. */
function stemsFromComponent({ file, code, start = 0, length = 0 }: ts.Diagnostic): boolean {
  if (!file) return false;
  if (componentOf(file)) return true;
  const specifier = file.text.slice(start + 1, start + length - 1);
  if (CANNOT_FIND_MODULE.includes(code))
    return isComponent(specifier) && (code === 6142 || specifier[0] !== ".");
  return isImplicitAny(code) && /\.(vue|svelte|astro)["']/.test(file.text);
}

/** Whether a file is another package's to check: it came in place of a build, or a mere base config took it in. */
function isAnothers(
  { resolver }: Project,
  config: Config,
  roots: ReadonlySet<string>,
  file: ts.SourceFile,
): boolean {
  const path = pathOf(file);
  if (packageNameOf(path) === packageNameOf(config.file)) return false;
  if (!roots.has(file.fileName)) return resolver.isBorrowed(path);
  const { include, files } = config.raw as Record<string, unknown>;
  return (
    !include &&
    !files &&
    join(folderWith("tsconfig.json", dirname(path)) ?? "", "tsconfig.json") !== config.file
  );
}

/** Every error that `tsc` would report, but for the first about each of these mistakes, which say it more plainly. `only` limits the check to some files, by path. */
export function typeErrors(
  project: Project,
  mistakes: readonly Mistake[] = [],
  only?: ReadonlySet<string>,
): Problem[] {
  const { ts, checked, workspace } = project;
  const hasComponents = workspace.files.some(isComponent);
  return [...checked].flatMap(([config, program]) => {
    const roots = new Set(config.fileNames);
    const spans = new Set(mistakes.flatMap(({ span, severity }) => (severity === "warning" ? [] : span)));
    const files = only ? program.getSourceFiles().filter((file) => only.has(pathOf(file))) : [undefined];
    const diagnostics = files.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
    return ts.sortAndDeduplicateDiagnostics(diagnostics).flatMap((diagnostic) => {
      const { file, start = 0, code, category, messageText } = diagnostic;
      if (category !== ts.DiagnosticCategory.Error || stemsFromComponent(diagnostic)) return [];
      if (file ? isAnothers(project, config, roots, file) : code === NO_INPUTS && hasComponents) return [];
      const [explained] = [...spans]
        .filter(
          (span) =>
            span.getSourceFile().fileName === file?.fileName && start >= span.getStart() && start < span.end,
        )
        .sort((a, b) => a.getWidth() - b.getWidth());
      if (explained && spans.delete(explained)) return [];
      const message = `${ts.flattenDiagnosticMessageText(messageText, "\n")} (TS${code})`;
      return { ...errorIn(config.file, message), ...(file && placeAt(file, start)) };
    });
  });
}

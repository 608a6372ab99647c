import { basename, resolve } from "node:path";
import type { ts } from "ts-morph";
import type { Compiler } from "../project/compiler.js";
import { placeOf } from "../project/texts.js";
import type { Project, UserFile } from "../project/programs.js";
import { keyOf } from "../project/syntax.js";
import { findUses, type Uses } from "../project/uses.js";
import { realPath } from "../support/files.js";
import type { Problem } from "../support/problems.js";
import { quote } from "../support/words.js";
import { answerTo, type Retirement } from "./answers.js";
import { constantsFor } from "./constants.js";
import type { Context } from "./context.js";
import { createEvaluator } from "./evaluate.js";
import { foldExpression } from "./expressions.js";
import { foldJsx } from "./jsx.js";
import { foldMembers } from "./members.js";
import { createPrinter } from "./printer.js";
import { foldStatement } from "./statements.js";
import { foldType } from "./types.js";
import { unusedIn, withoutUnused } from "./unused.js";

function fold(
  ts: Compiler,
  { file, checker }: UserFile,
  { written }: Uses,
  retirement: Retirement,
  obstacle: Context["obstacle"],
): string {
  const rule = (node: ts.Node): string | undefined =>
    foldStatement(context, node) ??
    foldJsx(context, node) ??
    foldMembers(context, node) ??
    foldType(context, node) ??
    foldExpression(context, node);
  const { hoist, addTo } = constantsFor(ts, file);
  const context: Context = {
    hoist,
    written,
    ts,
    checker,
    retirement,
    obstacle,
    ...createEvaluator(ts, checker, written, retirement),
    ...createPrinter(ts, file, rule),
  };
  return addTo(context.finish());
}

/** The files that name the experiment in a call or override, or name an export of such a file. */
function affectedFiles(
  ts: Compiler,
  files: readonly UserFile[],
  withCalls: ReadonlySet<ts.SourceFile>,
  { experiment }: Retirement,
): UserFile[] {
  const affected = new Set(files.filter(({ file }) => withCalls.has(file) || file.text.includes(experiment)));
  // A Set's loop also visits what is added on the way, which follows re-exports under new names.
  for (const { file, checker } of affected) {
    const module = checker.getSymbolAtLocation(file);
    // A default export arrives under any name, but by the name of its file or folder.
    const fileName = basename(file.fileName.replace(/(\/index)?\.\w+$/, ""));
    const names = (module ? checker.getExportsOfModule(module) : []).map(({ name }) =>
      name === "default" ? fileName : name,
    );
    for (const other of files) if (names.some((name) => other.file.text.includes(name))) affected.add(other);
  }
  return [...affected];
}

/** The new text of each file that changes, by path, and what stands in the way. `generated` is left out. */
export function retireInCode(
  project: Project,
  retirement: Retirement,
  generated: string,
): { texts: Map<string, string>; problems: Problem[] } {
  const { ts } = project;
  const problems: Problem[] = [];
  const obstacle: Context["obstacle"] = (node, reason) =>
    void problems.push({
      ...placeOf(node),
      severity: "error",
      message: `Rewrite this by hand, since ${reason}.`,
    });

  const withCalls = new Set<ts.SourceFile>();
  const uses = findUses(project, retirement.settings);
  for (const call of uses.calls) {
    const answer = answerTo(ts, call, retirement);
    if (answer) withCalls.add(call.node.getSourceFile());
    if (answer && "obstacle" in answer) obstacle(call.node, answer.obstacle);
    if (!answer && call.experiment && (call.experiment.values?.includes(retirement.experiment) ?? true)) {
      const message = `This call may be about ${quote(retirement.experiment)}, which would then give no cohort.`;
      problems.push({ ...placeOf(call.node), severity: "warning", message });
    }
  }

  const texts = new Map<string, string>();
  const unusedBefore = new Map<string, Set<string | undefined>>();
  const files = project.files.filter(({ file }) => realPath(file.fileName) !== realPath(generated));
  for (const source of affectedFiles(ts, files, withCalls, retirement)) {
    const text = fold(ts, source, uses, retirement, obstacle);
    if (text === source.file.text) continue;
    texts.set(resolve(source.file.fileName), text);
    unusedBefore.set(source.file.fileName, new Set(unusedIn(ts, source).map(keyOf)));
  }

  // Removing one declaration can leave another unused.
  for (let isDone = false; !isDone;) {
    isDone = true;
    for (const source of project.withTexts(texts).files) {
      const before = unusedBefore.get(source.file.fileName);
      const text = before && withoutUnused(ts, source, before);
      if (text === undefined || text === source.file.text) continue;
      texts.set(resolve(source.file.fileName), text);
      isDone = false;
    }
  }
  return { texts, problems };
}

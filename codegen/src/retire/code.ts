import { basename } from "node:path";
import type { ts } from "ts-morph";
import type { Project, UserFile } from "../project/programs.js";
import { componentOf, pathOf, placeOf } from "../project/texts.js";
import { findUses, type Uses } from "../project/uses/uses.js";
import type { Problem } from "../support/problems.js";
import { type Answers, answersFor, type Retirement } from "./analyse/answers.js";
import { candidatesIn, candidatesSince } from "./analyse/candidates.js";
import { createEvaluator } from "./analyse/evaluate.js";
import { type Survey, surveyOf } from "./analyse/survey.js";
import { foldComponent } from "./fold/components.js";
import { constantsFor } from "./fold/constants.js";
import type { Caution, Context, Reading } from "./fold/context.js";
import { withEffectsExtracted } from "./fold/extract.js";
import { foldNode } from "./fold/rules.js";
import { placesBefore } from "./print/lines.js";
import { createPrinter } from "./print/printer.js";
import { componentWithoutUnused } from "./prune/components.js";
import { withoutNameConstants } from "./prune/name-constants.js";
import { type Before, pruningPrinter, stateOf } from "./prune/prune.js";

/** The code at one step of the rewrite. */
export interface Stage {
  survey: Survey;
  uses: Uses;
  answers: Answers;
}

export interface Rewrite {
  /** The new text of each file that changes, by path. */
  texts: Map<string, string>;
  /** The result, still with the old generated file. */
  stage: Stage;
  /** What stood in the way, at its place on disk. */
  obstacles: Problem[];
}

/** Folding a branch can free a call inside it that could not be replaced before. */
const MAX_ROUNDS = 5;

export const byHand = (node: ts.Node, reason: string): Problem => ({
  ...placeOf(node),
  severity: "error",
  message: `Rewrite this by hand, since ${reason}.`,
});

export const textOf = ({ file }: UserFile): string => (componentOf(file) ?? file).text;

export const textsOf = ({ files }: Project): Map<string, string> =>
  new Map(files.map((source) => [pathOf(source.file), textOf(source)]));

/** `start` is the stage before any rewrite, if this is a later one. */
export function stageOf(project: Project, retirement: Retirement, start?: Stage): Stage {
  const candidates = start
    ? candidatesSince(start.survey.project, start.uses, retirement.experiment)
    : candidatesIn(project, retirement.experiment);
  const [survey, uses] = [surveyOf(project), findUses(project, retirement.settings, candidates)];
  return { survey, uses, answers: answersFor(survey, uses, retirement) };
}

function fold(reading: Reading, { uses }: Stage, more: Pick<Context, "caution" | "obstacle">): string {
  const { ts, file } = reading;
  const component = componentOf(file);
  if (component) return foldComponent(reading, component);
  const rule = (node: ts.Node): string | undefined => foldNode(context, uses, node);
  const { hoist, addTo } = constantsFor(ts, file);
  const context: Context = { ...reading, ...more, hoist, ...createPrinter(ts, file, rule) };
  return addTo(context.finish());
}

/** The files that name the experiment or have a call about it, or name an export of such a file. */
function affectedFiles({ survey, answers }: Stage, { experiment }: Retirement): UserFile[] {
  const { files } = survey.project;
  const withCalls = new Set(answers.all.map(({ call }) => call.node.getSourceFile()));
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

/** Rewrites the code as far as is safe. `cautions` names the files, by path, in which less is folded. */
export function retireInCode(
  start: Stage,
  retirement: Retirement,
  cautions: ReadonlyMap<string, Caution>,
): Rewrite {
  const originals = new Map(start.survey.project.files.map((source) => [pathOf(source.file), source]));
  const states = new Map<string, Before>();
  const texts = new Map<string, string>();
  const obstacles: Problem[] = [];
  let { project } = start.survey;
  let stage = start;

  /** Runs a pass over some files, and tells whether it changed any. */
  function apply(sources: readonly UserFile[], pass: (source: UserFile) => string): boolean {
    const changed = sources
      .map((source) => [pathOf(source.file), pass(source), textOf(source)] as const)
      .filter(([, after, before]) => after !== before);
    for (const [path, text] of changed) texts.set(path, text);
    if (changed.length > 0) project = project.withTexts(texts);
    return changed.length > 0;
  }

  function readingOf({ file, checker }: UserFile): Reading {
    const scope = { ...stage.survey, checker };
    return { ...scope, ...createEvaluator(scope, stage.answers), file, retirement, answers: stage.answers };
  }

  function obstacle(node: ts.Node, reason: string): void {
    obstacles.push(...placesBefore([byHand(node, reason)], textsOf(start.survey.project), texts));
  }

  function prune(): boolean {
    const survey = surveyOf(project);
    const modules = project.files.filter(({ file }) => !componentOf(file));
    const pruned = (source: UserFile): string => {
      const path = pathOf(source.file);
      if (!states.has(path)) states.set(path, stateOf(start.survey, originals.get(path)!));
      const [before, component] = [states.get(path)!, componentOf(source.file)];
      return component
        ? componentWithoutUnused(survey, source, before, component)
        : pruningPrinter(survey, source, before).finish();
    };
    return (
      apply(
        project.files.filter(({ file }) => texts.has(pathOf(file))),
        pruned,
      ) ||
      apply(modules, ({ file, checker }) =>
        withoutNameConstants({ ...survey, checker }, file, retirement.experiment),
      )
    );
  }

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const modules = affectedFiles(stage, retirement).filter(({ file }) => !componentOf(file));
    if (apply(modules, (source) => withEffectsExtracted(readingOf(source))))
      stage = stageOf(project, retirement, start);
    apply(affectedFiles(stage, retirement), (source) =>
      fold(readingOf(source), stage, { obstacle, caution: cautions.get(pathOf(source.file)) ?? "none" }),
    );
    // Removing one declaration can leave another unused.
    while (prune());
    if (project === stage.survey.project) break;
    stage = stageOf(project, retirement, start);
    if (!stage.answers.all.some((answer) => "value" in answer)) break;
  }
  return { texts, stage, obstacles };
}

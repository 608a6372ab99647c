import type { ts } from "ts-morph";
import type { Compiler } from "../project/compiler.js";
import type { Project } from "../project/programs.js";
import { descendants, keyOf, targetOf } from "../project/syntax.js";
import { createReferences, type References } from "./references.js";

/** What the whole program does that makes a rewrite in one file safe or unsafe. */
export interface Survey extends References {
  ts: Compiler;
  project: Project;
  /** The names of getters that do more than give a value. */
  getters: ReadonlySet<string | undefined>;
  /** Whether any file's text has this. */
  mentions(pattern: RegExp): boolean;
}

/** A survey, and the checker that knows the nodes in hand. */
export interface Scope extends Survey {
  checker: ts.TypeChecker;
}

export function surveyOf(project: Project): Survey {
  const { ts, files, workspace } = project;
  const acts = (node: ts.Node): node is ts.Node =>
    (ts.isCallLikeExpression(node) && !ts.isJsxOpeningLikeElement(node)) ||
    ts.isThrowStatement(node) ||
    !!targetOf(ts, node);
  const getters = files
    .flatMap(({ file }) => (/\bget\s/.test(file.text) ? descendants(file, ts.isGetAccessor) : []))
    .filter((getter) => descendants(getter, acts).length > 0);
  const answers = new Map<string, boolean>();

  return {
    ts,
    project,
    ...createReferences(project),
    getters: new Set(getters.map(keyOf)),
    mentions(pattern) {
      if (!answers.has(pattern.source))
        answers.set(
          pattern.source,
          [...workspace.sources.values()].some((text) => pattern.test(text)),
        );
      return answers.get(pattern.source)!;
    },
  };
}

import type { ts } from "ts-morph";
import type { Answers, Retirement } from "../analyse/answers.js";
import type { Evaluator } from "../analyse/evaluate.js";
import type { Scope } from "../analyse/survey.js";
import type { Printer } from "../print/printer.js";

/** What is known of one file before anything in it changes. */
export interface Reading extends Scope, Evaluator {
  file: ts.SourceFile;
  retirement: Retirement;
  answers: Answers;
}

/**
 * How much of a file's old shape is kept, because the file does not compile otherwise. With "keep-types", constants
 * get the types of the calls that they replace. With "keep-branches", nothing but the calls is replaced.
 */
export type Caution = "none" | "keep-types" | "keep-branches";

/** What the rules for folding one file work with. */
export interface Context extends Reading, Printer {
  caution: Caution;
  /** Declares a constant at the top of the file, and gives its name. */
  hoist(hint: string, code: string): string;
  /** Lists something that cannot be rewritten safely. Nothing is then written. */
  obstacle(node: ts.Node, reason: string): void;
}

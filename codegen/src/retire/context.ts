import type { ts } from "ts-morph";
import type { Compiler } from "../project/compiler.js";
import type { Uses } from "../project/uses.js";
import type { Retirement } from "./answers.js";
import type { Evaluator } from "./evaluate.js";
import type { Printer } from "./printer.js";

/** What the rules for folding one file work with. */
export interface Context extends Evaluator, Printer {
  ts: Compiler;
  checker: ts.TypeChecker;
  written: Uses["written"];
  retirement: Retirement;
  /** Declares a constant at the top of the file, and gives its name. */
  hoist(hint: string, code: string): string;
  /** Lists something that cannot be rewritten safely. Nothing is then written. */
  obstacle(node: ts.Node, reason: string): void;
}

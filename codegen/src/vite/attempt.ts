import type { Logger } from "vite";
import { generate } from "../commands/generate.js";
import { displayPlace, plainText, type Problem, ProblemsFound } from "../support/problems.js";
import { messageOf } from "../support/words.js";
import type { Job } from "./options.js";

const lineOf = (problem: Problem): string => plainText(`${displayPlace(problem)} ${problem.message}`);

/** Why nothing was generated, with the fields that Vite shows in its overlay and in the terminal. */
export class Failure extends Error {
  readonly plugin = "expt";
  readonly id: string;
  readonly loc?: { file: string; line: number; column: number };
  /** The mistake is in the user's file, and our call stack would only hide it. */
  override stack = "";

  constructor(settings: string, cause: unknown) {
    const errors =
      cause instanceof ProblemsFound ? cause.problems.filter(({ severity }) => severity === "error") : [];
    super(errors.map(lineOf).join("\n") || plainText(messageOf(cause)));
    this.id = settings;
    if (errors[0]) this.loc = { file: settings, line: errors[0].line, column: errors[0].column };
  }
}

/** Generates as the command does, and returns what was in the way. */
export async function attempt(job: Job, logger: Logger): Promise<Failure | undefined> {
  try {
    const { problems = [] } = await generate(job.settings, { ...job, format: "text" });
    for (const warning of problems) logger.warnOnce(`[expt] ${lineOf(warning)}`);
    return undefined;
  } catch (error) {
    return new Failure(job.settings, error);
  }
}

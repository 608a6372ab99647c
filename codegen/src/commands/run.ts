import { type Format, plainText, print, ProblemsFound, type Report } from "../support/problems.js";
import { messageOf } from "../support/words.js";

/** Runs a command and prints its result. Returns the exit code: 0 fine, 1 something was found, 2 it could not run. */
export async function run(format: Format, command: () => Report | Promise<Report>): Promise<number> {
  try {
    return print(format, await command());
  } catch (error) {
    if (error instanceof ProblemsFound) return print(format, { problems: error.problems });
    if (format === "json")
      console.log(JSON.stringify({ ok: false, error: messageOf(error), problems: [] }, null, 2));
    console.error(plainText(`expt-codegen: ${messageOf(error)}`));
    return 2;
  }
}

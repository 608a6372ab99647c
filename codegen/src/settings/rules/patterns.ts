import { createRequire } from "node:module";
import type * as Recheck from "recheck";
import { messageOf } from "../../support/words.js";

const MAX_PATTERN_LENGTH = 1000;
/** Without a repeated group, a pattern backtracks polynomially at worst, and the analyser need not be loaded. */
const REPEATED_GROUP = /\)[*+{]/;
const verdicts = new Map<string, string | undefined>();

function analyse(pattern: string, flags: string): string | undefined {
  // The build copies in recheck's JavaScript engine. Its package would bring 58 MB of other engines.
  const { checkSync } = createRequire(import.meta.url)("#recheck") as typeof Recheck;
  const result = checkSync(pattern, flags, { timeout: 5000, randomSeed: 1 });
  if (result.status === "unknown") return "it is too intricate to be checked for backtracking. Simplify it.";
  if (result.status === "safe" || result.complexity.type !== "exponential") return undefined;
  return "it can backtrack exponentially, so that one odd value would freeze the app. Avoid repeating a group whose parts can match the same text.";
}

function syntaxFault(pattern: string, flags: string): string | undefined {
  try {
    return void new RegExp(pattern, flags);
  } catch (error) {
    return `it is not a valid pattern: ${messageOf(error).split(": ").at(-1)}.`;
  }
}

export const isPattern = (text: string): boolean => !syntaxFault(text, "");

/** What is wrong with a pattern, if anything. */
export function patternFault(pattern: string, flags: string): string | undefined {
  if (pattern.length > MAX_PATTERN_LENGTH)
    return `it is longer than the limit of ${MAX_PATTERN_LENGTH} characters.`;
  const fault = syntaxFault(pattern, flags);
  if (fault || !REPEATED_GROUP.test(pattern)) return fault;
  const key = `${flags}/${pattern}`;
  if (!verdicts.has(key)) verdicts.set(key, analyse(pattern, flags));
  return verdicts.get(key);
}

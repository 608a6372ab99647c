import type { Problem } from "../support/problems.js";
import { quote, validNames } from "../support/words.js";
import { displayJsonPath, type Document, type Path } from "./document.js";

/** Collects the problems of one file. Each text continues a sentence that starts with the path. */
export interface Reporter {
  readonly problems: Problem[];
  error(path: Path, text: string): void;
  /** An error that points at the key, not the value. */
  key(path: Path, text: string): void;
  warning(path: Path, text: string): void;
  /** The value at `path` refers to something that does not exist. */
  unknown(path: Path, noun: string, wrong: unknown, valid: readonly unknown[]): void;
}

/** Looking for the nearest of 20,000 names takes milliseconds, so only this many problems get it. */
const MAX_SUGGESTIONS = 200;

export function createReporter(document: Document): Reporter {
  const problems = [...document.problems];
  const reported = new Set<string>();

  // One problem for each place: a second would only be a consequence of the first.
  const add =
    (severity: Problem["severity"], part: "key" | "value") =>
    (path: Path, text: string): void => {
      const id = JSON.stringify(path);
      if (reported.has(id)) return;
      reported.add(id);
      problems.push({
        ...document.placeOf(path, part),
        severity,
        message: `${displayJsonPath(path)} ${text}`,
      });
    };
  const error = add("error", "value");

  return {
    problems,
    error,
    key: add("error", "key"),
    warning: add("warning", "value"),
    unknown(path, noun, wrong, valid) {
      const advice =
        problems.length < MAX_SUGGESTIONS ? validNames(noun, wrong, valid) : `there is no such ${noun}.`;
      error(path, `is ${quote(wrong)}, but ${advice}`);
    },
  };
}

import { own } from "@expt/runtime/internal";
import type { Problem } from "../support/problems.js";
import { quote, validNames } from "../support/words.js";
import type { Path } from "./file/path.js";
import { displayJsonPath, type Document } from "./file/document.js";

/** Collects the problems of one file. Each text continues a sentence that starts with the path. */
export interface Reporter {
  readonly problems: Problem[];
  error(path: Path, text: string): void;
  /** An error that points at the key, not the value. */
  key(path: Path, text: string): void;
  warning(path: Path, text: string, part?: "key" | "value"): void;
  /** The value at `path` refers to something that does not exist. */
  unknown(path: Path, noun: string, wrong: unknown, valid: readonly unknown[]): void;
  /** The value at `path` as the file spells it. */
  written(path: Path): unknown;
}

/** Looking for the nearest of 20,000 names takes milliseconds, so only this many problems get it. */
const MAX_SUGGESTIONS = 200;

export function createReporter(document: Document): Reporter {
  const problems = [...document.problems];
  const faulty = new Set<string>();

  // Nothing follows an error in the same place: it would only be a consequence.
  const add =
    (severity: Problem["severity"]) =>
    (path: Path, text: string, part: "key" | "value" = "value"): void => {
      const id = JSON.stringify(path);
      if (faulty.has(id)) return;
      if (severity === "error") faulty.add(id);
      problems.push({
        ...document.placeOf(path, part),
        severity,
        message: `${displayJsonPath(path)} ${text}`,
      });
    };
  const error = add("error");

  return {
    problems,
    error,
    key: (path, text) => error(path, text, "key"),
    warning: add("warning"),
    written: (path) =>
      path.reduce((value, step) => own(value as Record<string, unknown>, String(step)), document.value),
    unknown(path, noun, wrong, valid) {
      const advice =
        problems.length < MAX_SUGGESTIONS ? validNames(noun, wrong, valid) : `there is no such ${noun}.`;
      error(path, `is ${quote(wrong)}, but ${advice}`);
    },
  };
}

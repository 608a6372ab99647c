import { relative, resolve, sep } from "node:path";

export interface Place {
  file: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
}

/** Something found in the user's files. An error means exit code 1. */
export interface Problem extends Place {
  severity: "error" | "warning";
  message: string;
}

export type Format = "text" | "json" | "github";

/** Stops a command because of what it found: exit code 1. Any other error means that it could not run: 2. */
export class ProblemsFound extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map((problem) => problem.message).join("\n"));
  }
}

export const errorIn = (file: string, message: string): Problem => ({
  file,
  line: 1,
  column: 1,
  severity: "error",
  message,
});

export const byPlace = (a: Place, b: Place): number => a.line - b.line || a.column - b.column;

export const hasErrors = (problems: readonly Problem[]): boolean =>
  problems.some(({ severity }) => severity === "error");

export const displayPath = (file: string, from = process.cwd()): string =>
  relative(from, resolve(file)).split(sep).join("/");

export const displayPlace = ({ file, line, column }: Place): string =>
  `${displayPath(file)}:${line}:${column}`;

/** Keeps a user's text from steering the terminal, or from being read as a command in a CI log. */
export const plainText = (text: string): string =>
  text
    .replace(
      /(?![\n\t])\p{Cc}/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    )
    .replace(/^(\s*):(?=:)/gm, "$1\\:")
    .replaceAll("##[", "#\\#[");

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** A GitHub Actions workflow command. Its paths start at the repository's root. */
export function annotation(
  level: Problem["severity"] | "notice",
  { file, line, column }: Place,
  message: string,
): string {
  const path = escapeProperty(displayPath(file, process.env.GITHUB_WORKSPACE));
  return `::${level} file=${path},line=${line},col=${column}::${escapeData(message)}`;
}

export interface Report {
  problems?: readonly Problem[];
  /** For people. */
  text?: string;
  /** For `--format github`, beside the problems. */
  annotations?: readonly string[];
  /** For `--format json`, beside `ok` and `problems`. */
  data?: object;
}

/** Prints a command's result, and returns its exit code. */
export function print(format: Format, { problems = [], text, annotations = [], data }: Report): number {
  const ok = !hasErrors(problems);
  if (format === "json") {
    const listed = problems.map((problem) => ({ ...problem, file: displayPath(problem.file) }));
    console.log(JSON.stringify({ ok, ...data, problems: listed }, null, 2));
    return ok ? 0 : 1;
  }
  for (const problem of problems) {
    const label = problem.severity === "warning" ? "warning: " : "";
    if (format === "github") console.log(annotation(problem.severity, problem, problem.message));
    else console.error(plainText(`${displayPlace(problem)} ${label}${problem.message}`));
  }
  if (format === "github") for (const line of annotations) console.log(line);
  if (text) console.log(plainText(text));
  return ok ? 0 : 1;
}

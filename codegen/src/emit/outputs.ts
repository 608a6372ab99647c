import { createTwoFilesPatch } from "diff";
import type { Model } from "../settings/load.js";
import { readIfPresent, realPath } from "../support/files.js";
import { displayPath, errorIn, type Problem } from "../support/problems.js";
import { resolveOut } from "./location.js";

export interface OutputOptions {
  out?: string | undefined;
  json?: string | undefined;
}

/** A file as it should be, beside the file as it is. */
export interface Output {
  path: string;
  content: string;
  onDisk: string | undefined;
}

/** Git and editors change line ends and byte-order marks, which change nothing. */
const normalize = (text: string): string => text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");

export const isStale = ({ content, onDisk }: Output): boolean =>
  onDisk === undefined || normalize(onDisk) !== normalize(content);

/** The generated file, and after it the JSON file if one is asked for. */
export async function planOutputs(model: Model, options: OutputOptions): Promise<[Output, ...Output[]]> {
  const { json } = options;
  const out = resolveOut(model.document.source.file, options.out);
  const paths = [model.document.source.file, out, ...(json === undefined ? [] : [json])];
  if (new Set(paths.map(realPath)).size < paths.length) {
    throw new Error("The settings file, --out and --json must be different files.");
  }
  // Loading ts-morph and prettier takes most of a second, which other commands should not pay.
  const { emitTypeScript } = await import("./emit.js");
  const output = (path: string, content: string): Output => ({ path, content, onDisk: readIfPresent(path) });
  const types = output(out, await emitTypeScript(model, out));
  return json === undefined ? [types] : [types, output(json, `${JSON.stringify(model.compiled)}\n`)];
}

const MAX_DIFF_LINES = 40;

export function staleProblem({ path, content, onDisk }: Output): Problem {
  const advice = 'Run "expt-codegen generate" and commit the result.';
  if (onDisk === undefined) return errorIn(path, `${displayPath(path)} is missing. ${advice}`);

  const [before, after] = [normalize(onDisk), normalize(content)];
  const patch = createTwoFilesPatch("", "", before, after, "", "", { context: 0, maxEditLength: 1000 }) ?? "";
  const changes = patch
    .split("\n")
    .slice(3)
    .filter((line) => /^[-+]/.test(line))
    .map((line) => line.slice(0, 200));
  const shown = changes.length > MAX_DIFF_LINES ? [...changes.slice(0, MAX_DIFF_LINES), "…"] : changes;
  const afterLines = after.split("\n");
  const line = before.split("\n").findIndex((text, index) => text !== afterLines[index]) + 1 || 1;
  return { ...errorIn(path, [`${displayPath(path)} is stale. ${advice}`, ...shown].join("\n")), line };
}

import { diffArrays } from "diff/lib/diff/array.js";
import { displayPath, errorIn, type Problem } from "../support/problems.js";
import { NAMES_BY_KEY, NAMES_SPELT_OUT } from "./declarations.js";
import { meaningOf } from "./meaning.js";
import type { Output } from "./outputs.js";
import { tokenize, type Tokens } from "./tokens.js";

/** Git and editors change line ends and byte-order marks, which change nothing. */
const normalize = (text: string): string => text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");

const isJson = (content: string): boolean => content.startsWith("{");

function compactJson(text: string): string | undefined {
  try {
    return JSON.stringify(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** The index of the first token that differs, or -1. */
function firstDifference({ texts: before }: Tokens, { texts: after }: Tokens): number {
  const index = before.findIndex((text, at) => text !== after[at]);
  return index < 0 && after.length > before.length ? before.length : index;
}

const NAMES = "\nexport type ExperimentName = ";

/** Earlier releases wrote one type in other words, and an upgrade alone must not fail the gate. */
const speltAs = (onDisk: string, content: string): string =>
  /^export type ExperimentName\s*=\s*keyof\b/m.test(onDisk)
    ? content.replace(NAMES + NAMES_SPELT_OUT, NAMES + NAMES_BY_KEY)
    : content;

/** Whether the file on disk is missing or says something else. How it is formatted does not count. */
export function isStale({ content, onDisk }: Output): boolean {
  if (onDisk === undefined) return true;
  const [before, after] = [normalize(onDisk), speltAs(onDisk, normalize(content))];
  if (before === after) return false;
  if (isJson(content)) return compactJson(before) !== after.trimEnd();
  return firstDifference(meaningOf(before), meaningOf(after)) >= 0;
}

type Side = Tokens & { text: string };

/** One line, from 1, without splitting a text that may have a million. */
function lineOf(text: string, line: number): string {
  let start = 0;
  while (--line > 0) start = text.indexOf("\n", start) + 1;
  return text.slice(start, start + 199).split("\n")[0]!;
}

const MAX_DIFF_LINES = 40;
const MAX_EDITS = 1000;

/** The lines that hold a changed token, so that a file formatted in another way shows only what matters. */
function changesBetween(oldText: string, newText: string): { line: number; changes: string[] } {
  const read = isJson(newText) ? tokenize : meaningOf;
  const [old, fresh] = [oldText, newText].map((text) => ({ ...read(text), text })) as [Side, Side];
  const start = Math.max(0, firstDifference(old, fresh));
  let [oldEnd, freshEnd] = [old.texts.length, fresh.texts.length];
  while (Math.min(oldEnd, freshEnd) > start && old.texts[oldEnd - 1] === fresh.texts[freshEnd - 1]) {
    oldEnd--;
    freshEnd--;
  }
  const changes = new Map<string, string>();
  const show = (sign: string, { lines, text }: Side, from: number, count: number): void => {
    for (const line of new Set(lines.slice(from, from + count)))
      if (changes.size <= MAX_DIFF_LINES) changes.set(sign + line, sign + lineOf(text, line));
  };

  const parts = diffArrays(old.texts.slice(start, oldEnd), fresh.texts.slice(start, freshEnd), {
    maxEditLength: MAX_EDITS,
  });
  if (!parts) {
    show("-", old, start, 1);
    show("+", fresh, start, 1);
  }
  let [oldAt, freshAt] = [start, start];
  for (const { added, removed, count } of parts ?? []) {
    if (removed) show("-", old, oldAt, count);
    if (added) show("+", fresh, freshAt, count);
    if (!added) oldAt += count;
    if (!removed) freshAt += count;
  }
  const shown = [...changes.values()].slice(0, MAX_DIFF_LINES);
  return {
    line: old.lines[start] ?? old.lines.at(-1) ?? 1,
    changes: !parts || changes.size > MAX_DIFF_LINES ? [...shown, "…"] : shown,
  };
}

export function staleProblem({ path, content, onDisk }: Output): Problem {
  const advice = 'Run "expt-codegen generate" and commit the result.';
  if (onDisk === undefined) return errorIn(path, `${displayPath(path)} is missing. ${advice}`);
  const { line, changes } = changesBetween(normalize(onDisk), normalize(content));
  return { ...errorIn(path, [`${displayPath(path)} is stale. ${advice}`, ...changes].join("\n")), line };
}

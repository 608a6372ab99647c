import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { withoutInterruption } from "./signals.js";
import { messageOf } from "./words.js";

export interface FileContent {
  path: string;
  content: string | Uint8Array;
}

export function fileError(verb: string, path: string, cause: unknown): Error {
  const reason =
    getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(cause);
  return new Error(`Cannot ${verb} ${path}: ${reason}.`, { cause });
}

export function readIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw fileError("read", path, error);
  }
}

/** The path with links followed, for comparing and for writing through them. */
export const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Replaces all the files that differ, or none, even if the user presses Ctrl-C meanwhile. */
export const replaceFiles = (files: readonly FileContent[]): void =>
  withoutInterruption(() => stageAndRename(files));

/** Writes each file beside its target, and renames them only when all are written. */
function stageAndRename(files: readonly FileContent[]): void {
  const staged: { target: string; temporary: string; before: Buffer | undefined }[] = [];
  let renamed = 0;
  let current = "";
  try {
    for (const { path, content } of files) {
      current = path;
      const target = realPath(path);
      const temporary = `${target}.${process.pid}.tmp`;
      const before = existsSync(target) ? readFileSync(target) : undefined;
      if (before?.equals(Buffer.from(content))) continue;
      mkdirSync(dirname(target), { recursive: true });
      staged.push({ target, temporary, before });
      writeFileSync(temporary, content, { flush: true });
      if (before) chmodSync(temporary, statSync(target).mode);
    }
    for (const { target, temporary } of staged) {
      renameSync(temporary, (current = target));
      renamed++;
    }
  } catch (error) {
    for (const { target, before } of staged.slice(0, renamed)) {
      if (before) writeFileSync(target, before);
      else rmSync(target);
    }
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw fileError("write", current, error);
  }
}

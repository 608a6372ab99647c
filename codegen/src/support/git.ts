import { spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { realPath } from "./files.js";
import { quote } from "./words.js";

/** A file's bytes at a git revision, or nothing if it did not exist then. Only up to `maxBytes` are read. */
export function fileAtRevision(file: string, revision: string, maxBytes: number): Buffer | undefined {
  const path = realPath(file);
  function git(...args: string[]): Buffer {
    const { stdout, stderr, status, error } = spawnSync("git", args, {
      cwd: dirname(path),
      maxBuffer: maxBytes,
    });
    if (status === 0) return stdout;
    const reason =
      error?.message ?? (String(stderr).trim() || "there is no such revision. In CI, fetch it first");
    throw new Error(`Cannot read ${file} at ${quote(revision)}: ${reason}.`);
  }
  const commit = String(
    git("rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`),
  ).trim();
  const [, , blob] = String(git("--literal-pathspecs", "ls-tree", commit, "--", basename(path))).split(/\s/);
  return blob ? git("cat-file", "blob", blob) : undefined;
}

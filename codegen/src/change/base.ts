import { basename, dirname, extname } from "node:path";
import type { CompiledSettings } from "@expt/runtime";
import { decodeSource, MAX_BYTES } from "../settings/file/read.js";
import type { Model } from "../settings/model.js";
import { modelOf } from "../settings/load.js";
import { realPath } from "../support/files.js";
import { git, gitBytes } from "../support/git.js";
import { ProblemsFound } from "../support/problems.js";
import { messageOf, quote } from "../support/words.js";

/** A settings file as it was at a revision. */
export interface Base {
  /** From the repository's root. */
  path: string;
  hasMoved: boolean;
  model: Model;
}

/** The files of a commit that are no longer in their place, each with the places that git thinks it went to. */
function departures(root: string, commit: string): Map<string, string[]> {
  const found = new Map<string, string[]>();
  // The index still shows a move that later edits hide in the working tree.
  for (const side of [["--cached"], []]) {
    const args = ["diff-index", ...side, "-M", "-z", "--name-status", "--diff-filter=DRT", commit, "--"];
    for (const [, gone, from, to] of git(root, args).matchAll(/[DT]\0(.*?)\0|R\d*\0(.*?)\0(.*?)\0/gs)) {
      const path = gone ?? from!;
      found.set(path, [...(found.get(path) ?? []), ...(to === undefined ? [] : [to])]);
    }
  }
  return found;
}

/** Git sees a move only while half of the text stays, so shared experiments count as a sign of one too. */
function formerSelf(
  path: string,
  { experiments }: CompiledSettings,
  departed: ReadonlyMap<string, string[]>,
  read: (path: string) => Model,
): Base | undefined {
  const moved = Array.from(departed).find(([, places]) => places.includes(path))?.[0];
  if (moved !== undefined) return { path: moved, hasMoved: true, model: read(moved) };

  const candidates = Array.from(departed).flatMap(([old, places]) => {
    if (places.length > 0 || ![".json", ".jsonc", extname(path)].includes(extname(old))) return [];
    try {
      const model = read(old);
      const shared = Object.keys(model.compiled.experiments).filter((name) =>
        Object.hasOwn(experiments, name),
      );
      return shared.length > 0 ? { base: { path: old, hasMoved: true, model }, shared } : [];
    } catch (error) {
      // Most JSON files are not settings, and some are too large to be.
      if (error instanceof ProblemsFound || messageOf(error).includes("ENOBUFS")) return [];
      throw error;
    }
  });
  return candidates.sort((a, b) => b.shared.length - a.shared.length)[0]?.base;
}

/** The settings at a git revision, wherever they stood then, or nothing if they are new. */
export function findBase(file: string, { compiled }: Model, revision: string): Base | undefined {
  const real = realPath(file);
  const ask = (...args: string[]): string => git(dirname(real), args).replace(/\n$/, "");
  try {
    const commit = ask("rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`);
    const root = ask("rev-parse", "--show-toplevel");
    const path = ask("rev-parse", "--show-prefix") + basename(real);
    const read = (old: string): Model => {
      const bytes = gitBytes(root, ["cat-file", "blob", `${commit}:${old}`], MAX_BYTES);
      return modelOf(decodeSource(`${old === path ? file : old}@${revision}`, bytes));
    };
    return git(root, ["--literal-pathspecs", "ls-tree", commit, "--", path]).startsWith("100")
      ? { path, hasMoved: false, model: read(path) }
      : formerSelf(path, compiled, departures(root, commit), read);
  } catch (error) {
    if (error instanceof ProblemsFound) throw error;
    const reason = messageOf(error) || "there is no such revision. In CI, fetch it first";
    throw new Error(`Cannot read ${file} at ${quote(revision)}: ${reason}.`, { cause: error });
  }
}

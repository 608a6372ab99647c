import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** Git sets these for its hooks. They describe the hook's own folder, and mislead a command run in any other. */
const LOCATION =
  /^GIT_(DIR|COMMON_DIR|WORK_TREE|IMPLICIT_WORK_TREE|INDEX_FILE|PREFIX|OBJECT_DIRECTORY|QUARANTINE_PATH)$/;

const isInCheckout = (folder: string): boolean =>
  existsSync(join(folder, ".git")) || (dirname(folder) !== folder && isInCheckout(dirname(folder)));

function environmentFor(folder: string): NodeJS.ProcessEnv {
  const { GIT_DIR, GIT_WORK_TREE = "." } = process.env;
  const clean = Object.fromEntries(Object.entries(process.env).filter(([name]) => !LOCATION.test(name)));
  // A work tree without a `.git` has only the variables to say where its repository is.
  return GIT_DIR && !isInCheckout(resolve(folder))
    ? { ...clean, GIT_DIR: resolve(GIT_DIR), GIT_WORK_TREE: resolve(GIT_WORK_TREE) }
    : clean;
}

/** `git`, for output that need not be text. It also throws if there is more than `maxBytes` of it. */
export function gitBytes(folder: string, args: readonly string[], maxBytes = Infinity): Buffer {
  const { stdout, stderr, status, error } = spawnSync("git", args, {
    cwd: folder,
    env: environmentFor(folder),
    maxBuffer: maxBytes,
  });
  if (status === 0) return stdout;
  throw new Error(error?.message ?? String(stderr).trim());
}

/** What git prints in the repository that holds `folder`, also inside a hook. Throws its complaint if it fails. */
export const git = (folder: string, args: readonly string[]): string => String(gitBytes(folder, args));

import { existsSync, lstatSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import ignore from "ignore";
import { fileError, readIfPresent } from "../../support/files.js";
import { git } from "../../support/git.js";
import { manifestIn } from "./manifests.js";
import { ancestorsOf, folderWith, isWithin } from "./paths.js";

export const IGNORE_FILE = ".exptignore";

const WORKSPACE_FILES = ["pnpm-workspace.yaml", "lerna.json", "nx.json", "rush.json"];
const NEVER_READ = ["node_modules", ".git", ".yarn"];

/** What git prints, or nothing where it is missing, refuses or finds no repository. */
function askGit(folder: string, ...args: string[]): string | undefined {
  try {
    return git(folder, args);
  } catch {
    return undefined;
  }
}

/** The repository or workspace that a folder is part of, whichever is larger. Else its package. */
function rootOf(folder: string): string {
  // A folder that git ignores is no part of what lies around it.
  const partOf = ancestorsOf(folder).filter(
    (one) => one === folder || !folderWith(".git", one) || askGit(one, "check-ignore", folder) === undefined,
  );
  const repository = partOf.find((one) => existsSync(join(one, ".git")));
  const workspace = partOf.find(
    (one) => WORKSPACE_FILES.some((name) => existsSync(join(one, name))) || manifestIn(one)?.workspaces,
  );
  return (
    partOf.findLast((one) => one === repository || one === workspace) ?? partOf.find(manifestIn) ?? folder
  );
}

/** Where code that uses these settings may be: around them, and around the app that the command runs in. */
export function rootsFor(settingsFile: string): string[] {
  const isApp = existsSync("package.json") || existsSync("tsconfig.json");
  const roots = [...new Set([dirname(settingsFile), ...(isApp ? [process.cwd()] : [])])].map(rootOf);
  return [...new Set(roots)].filter(
    (root) => !roots.some((other) => other !== root && isWithin(other, root)),
  );
}

type Filter = (path: string) => boolean;

/** Whether the file of this name in `folder`, in the syntax of .gitignore, leaves a path out. */
function ignoredBy(folder: string, name: string): Filter {
  const patterns = readIfPresent(join(folder, name));
  if (patterns === undefined) return () => false;
  const rules = ignore().add(patterns);
  return (path) =>
    isWithin(folder, path) && rules.ignores(relative(folder, path) + (path.endsWith("/") ? "/" : ""));
}

function walk(folder: string, outer: readonly Filter[]): string[] {
  const filters = [...outer, ignoredBy(folder, ".gitignore")];
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError("read", folder, error);
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    const isIgnored = filters.some((filter) => filter(entry.isDirectory() ? `${path}/` : path));
    if (isIgnored || NEVER_READ.includes(entry.name)) return [];
    return entry.isDirectory() ? filesIn(path, filters) : path;
  });
}

function filesIn(folder: string, filters: readonly Filter[] = []): string[] {
  const excluded = NEVER_READ.map((name) => `--exclude=${name}`);
  const listed =
    existsSync(join(folder, ".git")) &&
    askGit(folder, "ls-files", "-z", "--cached", "--others", "--exclude-standard", ...excluded);
  if (typeof listed !== "string") return walk(folder, filters);
  return [...new Set(listed.split("\0"))].flatMap((name) => {
    if (!name || name.split("/").some((step) => NEVER_READ.includes(step))) return [];
    const path = join(folder, name.replace(/\/$/, ""));
    // Git also lists files that were deleted, and each submodule as one entry.
    const found = lstatSync(path, { throwIfNoEntry: false });
    return !found ? [] : found.isDirectory() ? filesIn(path) : path;
  });
}

/** Every file under these folders that neither git nor an `.exptignore` leaves out. */
export function listFiles(roots: readonly string[]): string[] {
  const files = roots.flatMap((root) => filesIn(root));
  const filters = files
    .filter((file) => basename(file) === IGNORE_FILE)
    .map((file) => ignoredBy(dirname(file), IGNORE_FILE));
  return files.filter((file) => !filters.some((filter) => filter(file))).sort();
}

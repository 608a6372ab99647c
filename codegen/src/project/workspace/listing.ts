import { existsSync, lstatSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileError } from "../../support/files.js";
import { git } from "../../support/git.js";
import { messageOf } from "../../support/words.js";
import { createIgnoreRules, type IgnoreRules } from "./ignore-rules.js";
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

export interface Listing {
  files: string[];
  /** What the repository holds and the disk does not: the rest of a sparse checkout, and submodules that are empty. */
  absent: string[];
  /** Repositories whose files git would not list, each with git's complaint. */
  unlisted: { folder: string; reason: string }[];
}

/** Git tells capitals from small letters, unless it has found that the file system does not. */
const ignoresCase = (folder: string): boolean =>
  existsSync(join(folder, ".git")) && existsSync(join(folder, ".GIT"));

function walk(folder: string, rules: IgnoreRules, listing: Listing): void {
  rules.add(join(folder, ".gitignore"));
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError("read", folder, error);
  }
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (NEVER_READ.includes(entry.name) || rules.ignores(path, entry.isDirectory())) continue;
    if (!entry.isDirectory()) listing.files.push(path);
    else if (existsSync(join(path, ".git"))) list(path, listing);
    else walk(path, rules, listing);
  }
}

/** The entries of git's list, each a status letter, a space and a path. Nothing if git gives no list. */
function entriesFromGit(folder: string, listing: Listing): string[] | undefined {
  if (!existsSync(join(folder, ".git"))) return undefined;
  const excluded = NEVER_READ.map((name) => `--exclude=${name}`);
  try {
    return git(folder, ["ls-files", "-zt", "--cached", "--others", "--exclude-standard", ...excluded]).split(
      "\0",
    );
  } catch (error) {
    listing.unlisted.push({ folder, reason: messageOf(error).split("\n")[0]! });
    return undefined;
  }
}

function list(folder: string, listing: Listing): void {
  const entries = entriesFromGit(folder, listing);
  if (!entries) {
    const rules = createIgnoreRules(folder, ignoresCase(folder));
    const excludeFile = join(folder, ".git/info/exclude");
    if (existsSync(excludeFile)) rules.add(excludeFile, folder);
    return walk(folder, rules, listing);
  }
  for (const entry of new Set(entries)) {
    const name = entry.slice(2);
    if (!name || name.split("/").some((step) => NEVER_READ.includes(step))) continue;
    const path = join(folder, name.replace(/\/$/, ""));
    // Git also lists files that were deleted, and each submodule as one entry. "S" marks what a sparse checkout skips.
    const found = lstatSync(path, { throwIfNoEntry: false });
    if (found ? found.isDirectory() && readdirSync(path).length === 0 : entry.startsWith("S"))
      listing.absent.push(path);
    else if (found?.isDirectory()) list(path, listing);
    else if (found) listing.files.push(path);
  }
}

function listRoot(root: string): Listing {
  const listing: Listing = { files: [], absent: [], unlisted: [] };
  list(root, listing);
  const rules = createIgnoreRules(root, ignoresCase(root));
  const ignoreFiles = listing.files.filter((file) => basename(file) === IGNORE_FILE);
  for (const file of ignoreFiles.sort((a, b) => a.length - b.length)) rules.add(file);
  return {
    files: listing.files.filter((file) => !rules.ignores(file)),
    absent: listing.absent.filter((path) => !rules.ignores(path, existsSync(path))),
    unlisted: listing.unlisted.filter(({ folder }) => folder === root || !rules.ignores(folder, true)),
  };
}

/** Every file under these folders that neither git nor an `.exptignore` leaves out. */
export function listFiles(roots: readonly string[]): Listing {
  const listings = roots.map(listRoot);
  return {
    files: listings.flatMap(({ files }) => files).sort(),
    absent: listings.flatMap(({ absent }) => absent).sort(),
    unlisted: listings.flatMap(({ unlisted }) => unlisted),
  };
}

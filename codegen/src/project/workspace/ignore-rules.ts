import { dirname, relative, sep } from "node:path";
import ignore from "ignore";
import { readIfPresent } from "../../support/files.js";

/** The ignore files under one folder, in the syntax of .gitignore and with git's order of precedence. */
export interface IgnoreRules {
  /** Adds a file's rules, which hold for `folder`. They overrule earlier ones, so add the outer files first. */
  add(file: string, folder?: string): void;
  ignores(path: string, isFolder?: boolean): boolean;
}

/** A line of an inner file as it would be written in the root's. A pattern with no slash before its end holds at any depth. */
function fromRoot(line: string, prefix: string): string {
  if (!prefix || /^(#|\s*$)/.test(line)) return line;
  const [, not = "", pattern = ""] = /^(!?)(.*)/.exec(line)!;
  const isAnchored = pattern.trimEnd().slice(0, -1).includes("/");
  const folder = prefix.replace(/[\\*?[]/g, "\\$&");
  return `${not}/${folder}/${isAnchored ? pattern.replace(/^\//, "") : `**/${pattern}`}`;
}

export function createIgnoreRules(root: string, ignoresCase: boolean): IgnoreRules {
  const rules = ignore({ ignorecase: ignoresCase, allowRelativePaths: true });
  const within = (path: string): string => relative(root, path).replaceAll(sep, "/");
  let isEmpty = true;
  return {
    add(file, folder = dirname(file)) {
      const text = readIfPresent(file)?.replace(/^\uFEFF/, "");
      if (!text) return;
      isEmpty = false;
      rules.add(text.split(/\r?\n/).map((line) => fromRoot(line, within(folder))));
    },
    ignores: (path, isFolder) => !isEmpty && rules.ignores(within(path) + (isFolder ? "/" : "")),
  };
}

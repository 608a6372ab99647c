import { dirname, join, resolve } from "node:path";
import { readIfPresent } from "../support/files.js";
import { ancestry, filesIn } from "./language.js";

// Even in code that it is told to ignore, Prettier sets the line ends and each statement's last semicolon.

const PRETTIER_CONFIG = /^(\.prettierrc|prettier\.config\.|package\.json$)/;
const SEMI = /\bsemi["']?\s*[:=]\s*(true|false)/;

/** Goes by the text of the nearest configuration, since asking Prettier takes longer than generating. */
function prettierOmitsSemicolons(path: string): boolean {
  const settings = ancestry(dirname(resolve(path))).flatMap((folder) =>
    filesIn(folder)
      .filter((name) => PRETTIER_CONFIG.test(name))
      .flatMap((name) => SEMI.exec(readIfPresent(join(folder, name)) ?? "")?.[1] ?? []),
  );
  return settings[0] === "false";
}

const lostSemicolons = (onDisk = ""): boolean =>
  onDisk.startsWith("// Generated") && !/^[^\s/].*;$/m.test(onDisk);

/** Generated code with the semicolons and line ends that the project would give it. */
export function withHabits(code: string, path: string, onDisk: string | undefined): string {
  const isBare = lostSemicolons(onDisk) || prettierOmitsSemicolons(path);
  const text = isBare ? code.replace(/;(?=\n\n\/\/ prettier-ignore\n|\n$)/g, "") : code;
  return onDisk?.endsWith("\r\n") ? text.replaceAll("\n", "\r\n") : text;
}

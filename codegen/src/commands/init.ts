import { existsSync, writeFileSync } from "node:fs";
import { isObject } from "@expt/runtime/internal";
import { applyEdits, modify } from "jsonc-parser";
import { parseDocument } from "../settings/document.js";
import { schemaReference } from "../settings/json-schema.js";
import { DEFAULT_SETTINGS } from "../settings/load.js";
import { encodeSource, readSource } from "../settings/read.js";
import { fileError, replaceFiles } from "../support/files.js";
import type { Report } from "../support/problems.js";
import { listOf } from "../support/words.js";

const SCRIPTS = { experiments: "expt-codegen generate", "experiments:check": "expt-codegen check" };

const starter = (schema: string): string => `{
  "$schema": ${JSON.stringify(schema)},
  "version": 1,
  "experiments": {
    "map_size": {
      "description": "Does a bigger map sell more?",
      "cohorts": ["status_quo", "big", "hella_big"],
      "goals": ["purchase"]
    }
  }
}
`;

function writeStarter(): string {
  try {
    writeFileSync(DEFAULT_SETTINGS, starter(schemaReference(".")), { flag: "wx" });
    return `Wrote ${DEFAULT_SETTINGS}.`;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST")
      return `Kept ${DEFAULT_SETTINGS}, which exists already.`;
    throw fileError("write", DEFAULT_SETTINGS, error);
  }
}

function addScripts(): string {
  if (!existsSync("package.json")) return "There is no package.json here, so no scripts were added.";
  const { source, value } = parseDocument(readSource("package.json"));
  const scripts = isObject(value) && (value.scripts ?? {});
  if (!isObject(scripts)) throw new Error('package.json should hold an object, with "scripts" as an object.');
  const missing = Object.entries(SCRIPTS).filter(([name]) => !(name in scripts));
  if (missing.length === 0) return "Kept the scripts in package.json.";

  const indent = /^[ \t]+(?=")/m.exec(source.text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length };
  const text = missing.reduce(
    (json, [name, command]) =>
      applyEdits(json, modify(json, ["scripts", name], command, { formattingOptions })),
    source.text,
  );
  replaceFiles([{ path: "package.json", content: encodeSource({ ...source, text }) }]);
  return `Added ${listOf(missing.map(([name]) => name))} to the scripts in package.json.`;
}

export function init(): Report {
  const scripts = addScripts();
  return { text: [writeStarter(), scripts, 'Next: run "npx expt-codegen" to write the types.'].join("\n") };
}

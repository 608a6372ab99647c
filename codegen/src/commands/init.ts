import { existsSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { isObject } from "@expt/runtime/internal";
import { applyEdits, modify } from "jsonc-parser";
import { usesTypeScript } from "../emit/language.js";
import { DEFAULT_JAVASCRIPT_OUT, DEFAULT_OUT, resolveOut } from "../emit/location.js";
import { dependsOn } from "../project/workspace/manifests.js";
import { parseDocument } from "../settings/file/document.js";
import { encodeSource, readSource } from "../settings/file/read.js";
import { DEFAULT_SETTINGS } from "../settings/load.js";
import { schemaFor } from "../settings/schema/json-schema.js";
import { fileError, replaceFiles } from "../support/files.js";
import { ProblemsFound, type Report } from "../support/problems.js";
import { listOf } from "../support/words.js";
import { generate } from "./generate.js";
import { scriptsThatMissChanges } from "./scripts.js";

const starter = (schema: string): string => `{
  "$schema": ${JSON.stringify(schema)},
  "version": 1,
  "goals": ["purchase"],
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
  const schema = schemaFor(".");
  const copies = schema.files.filter(({ path }) => !existsSync(path));
  replaceFiles(copies);
  const copied = copies
    .map(({ path }) => `\nWrote ${path} for editors, since no node_modules folder has it.`)
    .join("");
  try {
    writeFileSync(DEFAULT_SETTINGS, starter(schema.reference), { flag: "wx" });
    return `Wrote ${DEFAULT_SETTINGS}.${copied}`;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST")
      return `Kept ${DEFAULT_SETTINGS}, which exists already.${copied}`;
    throw fileError("write", DEFAULT_SETTINGS, error);
  }
}

function addScripts(flags: string): string {
  if (!existsSync("package.json")) return "There is no package.json here, so no scripts were added.";
  const { source, value } = parseDocument(readSource("package.json"));
  const scripts = isObject(value) && (value.scripts ?? {});
  if (!isObject(scripts)) throw new Error('package.json should hold an object, with "scripts" as an object.');
  const generating = `expt-codegen generate${flags}`;
  const hooks = scriptsThatMissChanges(scripts).map((name) => `pre${name}`);
  const wanted = {
    experiments: generating,
    "experiments:check": `expt-codegen check${flags}`,
    ...Object.fromEntries(hooks.map((name) => [name, generating])),
  };
  const missing = Object.entries(wanted).filter(([name]) => !(name in scripts));
  const advice = hooks
    .filter((name) => name in scripts)
    .map((name) => `\nAdd "${generating}" to your own "${name}" script, or old settings may be used.`)
    .join("");
  if (missing.length === 0) return `Kept the scripts in package.json.${advice}`;

  const indent = /^[ \t]+(?=")/m.exec(source.text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length };
  const text = missing.reduce(
    (json, [name, command]) =>
      applyEdits(json, modify(json, ["scripts", name], command, { formattingOptions })),
    source.text,
  );
  replaceFiles([{ path: "package.json", content: encodeSource({ ...source, text }) }]);
  return `Added ${listOf(missing.map(([name]) => name))} to the scripts in package.json.${advice}`;
}

/** Where the generated file belongs in a project that has none yet. */
function chooseOut(): string {
  const out = usesTypeScript(".") ? DEFAULT_OUT : DEFAULT_JAVASCRIPT_OUT;
  // Such an app's "@/" is its root, and Next.js passes over its "src".
  const isNextWithoutSrc = dependsOn(".", "next") && ["app", "pages"].some((folder) => existsSync(folder));
  return isNextWithoutSrc ? basename(out) : out;
}

/** Later commands go on with the file that they find, so one that is not the default is written at once. */
async function startWith(out: string): Promise<string> {
  const reason = out.endsWith(".js") ? " with its declarations, since there is no TypeScript here" : "";
  try {
    await generate(DEFAULT_SETTINGS, { out, format: "text" });
    return `Wrote ${out}${reason}.\nNext: run "npx expt-codegen" after each change to the settings.`;
  } catch (error) {
    if (!(error instanceof ProblemsFound)) throw error;
    return `Next: run "npx expt-codegen --out ${out}", and mend what it finds in the settings.`;
  }
}

export async function init(): Promise<Report> {
  const out = existsSync(resolveOut(DEFAULT_SETTINGS)) ? DEFAULT_OUT : chooseOut();
  const isDefault = out === DEFAULT_OUT;
  const scripts = addScripts(isDefault ? "" : ` --out ${out}`);
  const settings = writeStarter();
  const next = isDefault ? 'Next: run "npx expt-codegen" to write the types.' : await startWith(out);
  return { text: [settings, scripts, next].join("\n") };
}

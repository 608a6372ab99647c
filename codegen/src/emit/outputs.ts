import { forServer } from "../settings/compile/for-server.js";
import type { Model } from "../settings/model.js";
import { requireEnvironment } from "../settings/load.js";
import { readIfPresent, realPath } from "../support/files.js";
import { emitDeclarations, emitJavaScript, emitTypeScript } from "./emit.js";
import { withHabits } from "./habits.js";
import { declarationPath, languageOf } from "./language.js";
import { resolveOut } from "./location.js";

export interface OutputOptions {
  out?: string | undefined;
  json?: string | undefined;
  /** The environment of the JSON file. */
  env?: string | undefined;
}

/** A file as it should be, beside the file as it is. */
export interface Output {
  path: string;
  content: string;
  onDisk: string | undefined;
}

function output(path: string, text: string): Output {
  const onDisk = readIfPresent(path);
  return { path, content: withHabits(text, path, onDisk), onDisk };
}

/** The generated module, then its declarations if it is JavaScript, then the JSON file if one is asked for. */
export async function planOutputs(
  model: Model,
  { out, json, env }: OutputOptions,
): Promise<[Output, ...Output[]]> {
  const variant = requireEnvironment(model, env);
  if (env !== undefined && json === undefined)
    throw new Error("--env is for the --json file. The generated file holds every environment.");
  const settings = model.document.source.file;
  const path = resolveOut(settings, out);
  const language = languageOf(path);
  const outputs: [Output, ...Output[]] =
    language === "typescript"
      ? [output(path, emitTypeScript(model))]
      : [
          output(path, emitJavaScript(model, language)),
          output(declarationPath(path), emitDeclarations(model)),
        ];
  if (json !== undefined) outputs.push(output(json, `${JSON.stringify(forServer(variant))}\n`));

  const paths = [settings, ...outputs.map((planned) => planned.path)];
  if (new Set(paths.map(realPath)).size < paths.length) {
    throw new Error("The settings file, --out and --json must be different files.");
  }
  return outputs;
}

import { existsSync } from "node:fs";
import { own } from "@expt/runtime/internal";
import { noSuch } from "../support/words.js";
import { compile } from "./compile/compile.js";
import { settingsIn } from "./environments.js";
import { parseDocument } from "./file/document.js";
import { DEFAULT_SETTINGS, readSource, type Source } from "./file/read.js";
import type { Model, Variant } from "./model.js";
import type { ExperimentSettings } from "./schema/schema.js";
import { validate } from "./validate.js";

export { DEFAULT_SETTINGS };

/** Throws `ProblemsFound` if the settings are not valid. */
export function modelOf(source: Source): Model {
  const document = parseDocument(source);
  const { settings, warnings } = validate(document);
  const compiled = compile(settings);
  const environments = new Map<string, Variant>();
  for (const environment of settings.environments ?? []) {
    const there = settingsIn(settings, environment);
    const variant = {
      environment,
      settings: there,
      compiled: there === settings ? compiled : compile(there),
    };
    environments.set(environment, variant);
  }
  return { document, settings, compiled, environments, warnings };
}

/** The settings that `--env` names. */
export function requireEnvironment(model: Model, name: string | undefined): Variant {
  const variant = name === undefined ? model : model.environments.get(name);
  if (!variant) throw new Error(noSuch("environment", name, [...model.environments.keys()]));
  return variant;
}

export function loadModel(file: string): Model {
  if (file === DEFAULT_SETTINGS && !existsSync(file)) {
    throw new Error(
      `There is no ${file} here. Name a settings file, or run "expt-codegen init" to start one.`,
    );
  }
  return modelOf(readSource(file));
}

/** The experiment that a command's argument names. */
export function requireExperiment({ settings }: Model, name: string): ExperimentSettings {
  const experiment = own(settings.experiments, name);
  if (!experiment) throw new Error(noSuch("experiment", name, Object.keys(settings.experiments)));
  return experiment;
}

import { existsSync } from "node:fs";
import type { CompiledSettings } from "@expt/runtime";
import { own } from "@expt/runtime/internal";
import type { Problem } from "../support/problems.js";
import { noSuch } from "../support/words.js";
import { compile } from "./compile.js";
import { type Document, parseDocument } from "./document.js";
import { DEFAULT_SETTINGS, readSource, type Source } from "./read.js";
import type { ExperimentSettings, SettingsFile } from "./schema.js";
import { validate } from "./validate.js";

export { DEFAULT_SETTINGS };

/** A valid settings file in all its forms. */
export interface Model {
  document: Document;
  settings: SettingsFile;
  compiled: CompiledSettings;
  warnings: Problem[];
}

/** Throws `ProblemsFound` if the settings are not valid. */
export function modelOf(source: Source): Model {
  const document = parseDocument(source);
  const { settings, warnings } = validate(document);
  return { document, settings, compiled: compile(settings), warnings };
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

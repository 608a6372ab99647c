import type { CompiledSettings } from "@expt/runtime";
import type { Problem } from "../support/problems.js";
import type { Document } from "./file/document.js";
import type { SettingsFile } from "./schema/schema.js";

/** The settings of one environment, or with nothing replaced. */
export interface Variant {
  environment?: string;
  settings: SettingsFile;
  /** With true statuses. A runtime gets them `guarded`. */
  compiled: CompiledSettings;
}

/** A valid settings file in all its forms. */
export interface Model extends Variant {
  document: Document;
  environments: ReadonlyMap<string, Variant>;
  warnings: Problem[];
}

/** The settings with nothing replaced, and then those of each environment. */
export const variantsOf = (model: Model): Variant[] => [model, ...model.environments.values()];

import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import type { FileContent } from "../../support/files.js";
import { displayPath } from "../../support/problems.js";
import { settingsSchema } from "./schema.js";

/** The JSON Schema that editors complete the settings file from. */
export function jsonSchema(): object {
  const schema = z.toJSONSchema(settingsSchema, {
    target: "draft-7",
    override({ jsonSchema: node }) {
      if (typeof node.spelling !== "string") return;
      // `pattern` binds only text, and `minimum` only numbers, so one node can hold both forms.
      Object.assign(node, { type: [...new Set([node.type, "string"].flat())], pattern: node.spelling });
      delete node.spelling;
    },
  });
  return { title: "expt settings", allowComments: true, allowTrailingCommas: true, ...schema };
}

/** The second is where an install from git puts it. */
const SCHEMA_PATHS = ["node_modules/expt-codegen/schema.json", "node_modules/expt/codegen/schema.json"];

const OWN_SCHEMA = fileURLToPath(new URL("../../../schema.json", import.meta.url));
const COPY = "experiments.schema.json";

/** Prefers the path through `node_modules`, since this file's real path may hold a version number. */
function findSchema(folder: string): string | undefined {
  const found = SCHEMA_PATHS.map((path) => join(folder, path)).find((path) => existsSync(path));
  return found ?? (dirname(folder) === folder ? undefined : findSchema(dirname(folder)));
}

/**
 * The `$schema` for a settings file in this folder, and the files to write for it. Yarn's Plug'n'Play and `npx` keep
 * the package in a cache that other machines lack, so the schema is then copied beside the settings.
 */
export function schemaFor(folder: string): { reference: string; files: FileContent[] } {
  const installed = findSchema(resolve(folder));
  if (!installed && OWN_SCHEMA.split(sep).includes("node_modules"))
    return {
      reference: `./${COPY}`,
      files: [{ path: join(folder, COPY), content: readFileSync(OWN_SCHEMA) }],
    };
  const path = displayPath(installed ?? OWN_SCHEMA, resolve(folder));
  return { reference: path.startsWith("..") ? path : `./${path}`, files: [] };
}

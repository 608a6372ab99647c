import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { JSON_TEXT, layout } from "../emit/layout.js";
import { readSource, type Source } from "../settings/file/read.js";
import { modelOf } from "../settings/load.js";
import { schemaFor } from "../settings/schema/json-schema.js";
import { realPath, replaceFiles } from "../support/files.js";
import { displayPath, errorIn, type Problem, ProblemsFound, type Report } from "../support/problems.js";
import { plural } from "../support/words.js";
import { convertVwo } from "../vendors/vwo.js";

export interface ImportOptions {
  out: string;
  force?: boolean;
}

/** Errors are laid at the vendor's file, since the converted one will not be written. */
function warningsOf(converted: Source, vendorFile: string): Problem[] {
  try {
    return modelOf(converted).warnings;
  } catch (error) {
    if (!(error instanceof ProblemsFound)) throw error;
    const errors = error.problems.filter(({ severity }) => severity === "error");
    throw new ProblemsFound(
      errors.map(({ message }) => errorIn(vendorFile, `Cannot be imported: ${message}`)),
    );
  }
}

export function importVendorFile(file: string, { out, force }: ImportOptions): Report {
  const source = readSource(file);
  if (realPath(file) === realPath(out)) throw new Error("--out must not be the file that is imported.");
  if (existsSync(out) && !force)
    throw new Error(`${displayPath(out)} exists already. Choose another --out, or replace it with --force.`);
  const { settings, losses } = convertVwo(source);

  const schema = schemaFor(dirname(out));
  const text = `${layout({ $schema: schema.reference, ...settings }, JSON_TEXT)}\n`;
  const warnings = warningsOf({ file: out, text, encoding: "utf-8", hasByteOrderMark: false }, file);
  replaceFiles([{ path: out, content: text }, ...schema.files]);

  const names = Object.keys(settings.experiments);
  return {
    problems: [...losses, ...warnings],
    text: `Wrote ${displayPath(out)} (${plural(names.length, "experiment")}). Next: run "expt-codegen generate".`,
    data: { written: [displayPath(out)], experiments: names },
  };
}

import { unwatchFile, watchFile } from "node:fs";
import { isModuleName } from "../emit/language.js";
import { isStale, staleProblem } from "../emit/stale.js";
import { type OutputOptions, planOutputs } from "../emit/outputs.js";
import { loadModel } from "../settings/load.js";
import { replaceFiles } from "../support/files.js";
import { displayPath, errorIn, type Format, print, type Problem, type Report } from "../support/problems.js";
import { plural } from "../support/words.js";
import { run } from "./run.js";

export interface GenerateOptions extends OutputOptions {
  check?: boolean;
  format: Format;
}

const NO_MODULE =
  "With this ending the generated file cannot be imported. Give --out a name that ends in .ts or .js.";

export async function generate(file: string, options: GenerateOptions): Promise<Report> {
  const model = loadModel(file);
  const outputs = await planOutputs(model, options);
  const [{ path: out }] = outputs;
  const misnamed: Problem[] = isModuleName(out) ? [] : [{ ...errorIn(out, NO_MODULE), severity: "warning" }];
  const warnings = [...model.warnings, ...misnamed];
  const stale = outputs.filter(isStale);
  const paths = stale.map(({ path }) => displayPath(path));
  const count = plural(Object.keys(model.settings.experiments).length, "experiment");
  const upToDate = stale.length === 0 ? `${displayPath(out)} is up to date (${count}).` : undefined;

  if (options.check)
    return {
      problems: [...warnings, ...stale.map(staleProblem)],
      text: upToDate,
      data: { stale: paths },
    };
  replaceFiles(stale);
  return {
    problems: warnings,
    text: upToDate ?? `Wrote ${paths.join(" and ")} (${count}).`,
    data: { written: paths },
  };
}

export const POLL_INTERVAL = 100;

/** Polls the path, since that outlasts saves by rename, links and mounted volumes. Runs until interrupted. */
export async function watch(file: string, options: GenerateOptions): Promise<void> {
  let runs = Promise.resolve(0);
  let isQueued = false;
  function schedule(): void {
    if (isQueued) return;
    isQueued = true;
    runs = runs.then(() => {
      isQueued = false;
      return run(options.format, () => generate(file, options));
    });
  }

  watchFile(file, { interval: POLL_INTERVAL }, schedule);
  if (options.format !== "json") print(options.format, { text: `Watching ${displayPath(file)}.` });
  schedule();
  await new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  unwatchFile(file);
  await runs;
}

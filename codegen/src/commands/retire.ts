import { resolve } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { isStale, type OutputOptions, planOutputs } from "../emit/outputs.js";
import { loadProject } from "../project/programs.js";
import { typeErrors } from "../project/gate/type-errors.js";
import { retireInCode } from "../retire/code.js";
import { leftovers } from "../retire/leftovers.js";
import { mustStay, retireInSettings } from "../retire/settings.js";
import { loadModel, type Model, requireExperiment } from "../settings/load.js";
import { encodeSource, readSource } from "../settings/read.js";
import { cohortsOf } from "../settings/schema.js";
import { replaceFiles } from "../support/files.js";
import { displayPath, hasErrors, type Problem, type Report } from "../support/problems.js";
import { noSuch, plural, quote } from "../support/words.js";

export interface RetireOptions extends OutputOptions {
  winner: string;
  settings: string;
  project?: string[];
  write?: boolean;
  everyone?: boolean;
}

/** Throws on a request that is probably a mistake, and gives warnings for the rest. */
function checkRequest(model: Model, name: string, { winner, everyone }: RetireOptions): Problem[] {
  const experiment = requireExperiment(model, name);
  const cohorts = cohortsOf(experiment).map((cohort) => cohort.name);
  if (!cohorts.includes(winner)) throw new Error(noSuch("cohort", winner, cohorts, name));
  if ((experiment.audience ?? experiment.vwo?.audience) && !everyone) {
    throw new Error(
      `${quote(name)} has an audience, and retiring gives ${quote(winner)} to users outside it too. Add --everyone if you mean that.`,
    );
  }
  if ((experiment.winner ?? winner) !== winner) {
    throw new Error(
      `The settings name ${quote(experiment.winner)} as the winner, not ${quote(winner)}. Change one or the other.`,
    );
  }
  const message = `${quote(name)} stays in the settings, as finished: without it, its VWO group would move users.`;
  return mustStay(model, name)
    ? [{ ...model.document.placeOf(["experiments", name], "key"), severity: "warning", message }]
    : [];
}

export async function retire(name: string, options: RetireOptions): Promise<Report> {
  const { winner, write } = options;
  const model = loadModel(options.settings);
  const warnings = checkRequest(model, name, options);
  const before = await planOutputs(model, options);
  const [types] = before;
  const out = types.path;
  if (types.onDisk === undefined)
    throw new Error(`There is no ${displayPath(out)}. Name the generated file with --out.`);

  const project = loadProject({ ...options, outputs: before });
  const retirement = { settings: model.compiled, experiment: name, winner };
  const code = retireInCode(project, retirement, out);
  const retired = retireInSettings(model, name, winner);
  const outputs = await planOutputs(retired, options);
  const result = project.withTexts(new Map([...code.texts, [resolve(out), outputs[0].content]]));

  // An obstacle leaves code behind that cannot compile, and saying so again would add nothing.
  const errors = hasErrors(code.problems)
    ? []
    : typeErrors(result).map((error) => ({
        ...error,
        message: `After retiring: ${error.message}`,
      }));
  const problems = [...warnings, ...code.problems, ...errors];
  if (!hasErrors(problems)) problems.push(...leftovers(result, retirement, out));

  const edits = [...code.texts, [options.settings, retired.document.source.text] as const].map(
    ([path, text]) => ({ old: readSource(path), text }),
  );
  const files = [
    ...edits.map(({ old, text }) => ({ path: old.file, content: encodeSource({ ...old, text }) })),
    ...outputs.filter(isStale),
  ];
  const paths = files.map(({ path }) => displayPath(path));
  const diff = edits
    .map(({ old, text }) =>
      createTwoFilesPatch(
        `a/${displayPath(old.file)}`,
        `b/${displayPath(old.file)}`,
        old.text,
        text,
        undefined,
        undefined,
        { headerOptions: FILE_HEADERS_ONLY },
      ),
    )
    .join("");

  const written = !!write && !hasErrors(problems);
  if (written) replaceFiles(files);
  const advice = hasErrors(problems)
    ? "Mend what is listed, and run this again."
    : `Add --write to change ${plural(paths.length, "file")}.`;
  return {
    problems,
    text: written
      ? `Retired ${quote(name)} with ${quote(winner)}. Wrote ${paths.join(", ")}.`
      : `${diff.replaceAll("\r\n", "\n")}\nNothing was written. ${advice}`,
    data: { written, files: paths, diff },
  };
}

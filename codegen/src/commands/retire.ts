import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { parse } from "jsonc-parser";
import { isStale } from "../emit/stale.js";
import { type OutputOptions, planOutputs } from "../emit/outputs.js";
import type { Compiler } from "../project/compiler.js";
import { isComponent } from "../project/components/index.js";
import { loadProject } from "../project/programs.js";
import { omissions } from "../project/workspace/omissions.js";
import { planRetirement } from "../retire/plan.js";
import { formatChanges } from "../retire/print/formatting.js";
import { placesBefore } from "../retire/print/lines.js";
import { checkRequest } from "../retire/request.js";
import { mustStay, retireInSettings } from "../retire/settings.js";
import { encodeSource, readSource, type Source } from "../settings/file/read.js";
import { loadModel } from "../settings/load.js";
import { replaceFiles } from "../support/files.js";
import { displayPath, errorIn, hasErrors, type Problem, type Report } from "../support/problems.js";
import { messageOf, plural, quote } from "../support/words.js";

export interface RetireOptions extends OutputOptions {
  winner: string;
  settings: string;
  project?: string[];
  write?: boolean;
  everyone?: boolean;
  allowLeftovers?: boolean;
}

interface Edit {
  old: Source;
  text: string;
}

/** The new text as the project's Prettier would have it. If that fails, it stands as it is, with a warning. */
async function formatted(ts: Compiler, { old, text }: Edit, problems: Problem[]): Promise<string> {
  try {
    return isComponent(old.file) ? text : await formatChanges(ts, old.file, old.text, text);
  } catch (error) {
    problems.push({ ...errorIn(old.file, `Not formatted: ${messageOf(error)}`), severity: "warning" });
    return text;
  }
}

function patchOf({ old, text }: Edit): string {
  const path = displayPath(old.file);
  return createTwoFilesPatch(`a/${path}`, `b/${path}`, old.text, text, undefined, undefined, {
    headerOptions: FILE_HEADERS_ONLY,
  });
}

export async function retire(name: string, options: RetireOptions): Promise<Report> {
  const { winner, write } = options;
  const model = loadModel(options.settings);
  const warnings = checkRequest(model, name, options);
  const before = await planOutputs(model, options);
  if (before[0].onDisk === undefined)
    throw new Error(`There is no ${displayPath(before[0].path)}. Name the generated file with --out.`);
  const json = before.find(({ path }) => path === options.json)?.onDisk;
  const environment: unknown = json && parse(json)?.environment;
  if (environment && options.env === undefined)
    throw new Error(`${options.json} is for the environment ${quote(environment)}. Name it with --env.`);

  const retired = retireInSettings(model, name, winner);
  const outputs = await planOutputs(retired, options);
  const project = loadProject({ ...options, outputs: before, sought: name });
  const omitted = omissions(project.workspace, "error");
  if (hasErrors(omitted))
    return { problems: omitted, text: "Nothing was written.", data: { written: false, files: [], diff: "" } };
  warnings.push(...omitted);
  const plan = planRetirement(
    project,
    { settings: model.compiled, experiment: name, winner },
    {
      generated: new Map(outputs.map(({ path, content }) => [path, content])),
      settingsFile: options.settings,
      allowsLeftovers: !!options.allowLeftovers || mustStay(model, name),
    },
  );
  const texts = new Map<string, string>();
  for (const [path, text] of plan.texts)
    texts.set(path, await formatted(project.ts, { old: readSource(path), text }, warnings));
  // What is listed beside a result must be found in the files as they are written.
  const found = hasErrors(plan.problems) ? plan.problems : placesBefore(plan.problems, texts, plan.texts);
  const problems = [...warnings, ...found];

  const edits = Array.from(texts, ([path, text]): Edit => ({ old: readSource(path), text }));
  edits.push({ old: readSource(options.settings), text: retired.document.source.text });
  const files = [
    ...edits.map(({ old, text }) => ({ path: old.file, content: encodeSource({ ...old, text }) })),
    ...outputs.filter(isStale),
  ];
  const paths = files.map(({ path }) => displayPath(path));
  const diff = edits.map(patchOf).join("");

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

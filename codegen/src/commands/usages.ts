import { existsSync } from "node:fs";
import { dependantFinder } from "@expt/runtime/internal";
import { resolveOut } from "../emit/location.js";
import { isStale } from "../emit/stale.js";
import { planOutputs } from "../emit/outputs.js";
import { loadProject, unreadableFiles } from "../project/programs.js";
import { findTemplateUses, placeOfCall, type TemplateCall } from "../project/templates/template-uses.js";
import { assignmentsHandedOn } from "../project/uses/assignments.js";
import type { Call } from "../project/uses/calls.js";
import { callsByExperiment, findUses } from "../project/uses/uses.js";
import { omissions } from "../project/workspace/omissions.js";
import type { Model } from "../settings/model.js";
import { DEFAULT_SETTINGS, loadModel, requireExperiment } from "../settings/load.js";
import { byCodePoint } from "../support/order.js";
import {
  annotation,
  byPlace,
  displayPath,
  displayPlace,
  errorIn,
  type Place,
  type Problem,
  type Report,
} from "../support/problems.js";
import { plural, quote } from "../support/words.js";

export interface UsagesOptions {
  project?: string[];
  settings: string;
  out?: string;
}

interface Usage extends Place {
  call: string;
  activates: boolean;
  /** False where the call can be about other experiments too. */
  certain: boolean;
  /** The experiment that the call names, where that one requires this one. */
  dependant?: string;
}

function usageOf(found: Call | TemplateCall): Usage {
  const { api, experiment } = found;
  const place = placeOfCall(found);
  const wrapper = "wrapper" in found && found.wrapper;
  const call = wrapper ? `${api.name}, through ${wrapper}` : api.name;
  return {
    ...place,
    file: displayPath(place.file),
    call,
    activates: !!api.activates,
    certain: experiment ? experiment.values?.length === 1 : api.gives !== "assignments",
  };
}

const inOrder = (calls: readonly (Call | TemplateCall)[]): Usage[] =>
  calls.map(usageOf).sort((a, b) => byCodePoint(a.file, b.file) || byPlace(a, b));

/** Why the list may be short, or about other settings. */
async function doubtsAbout(model: Model | undefined, out: string): Promise<Problem[]> {
  const warning = (file: string, message: string): Problem[] => [
    { ...errorIn(file, message), severity: "warning" },
  ];
  if (!model)
    return warning(
      DEFAULT_SETTINGS,
      `There is no ${DEFAULT_SETTINGS} here, so uses may be missed. Name the file with --settings.`,
    );
  const [generated] = await planOutputs(model, { out });
  return generated.onDisk !== undefined && isStale(generated)
    ? warning(out, "This file does not match the settings. Generate it again, or name theirs with --out.")
    : [];
}

export async function usages(only: string | undefined, options: UsagesOptions): Promise<Report> {
  // The types alone tell where experiments are used. The settings add those that are not.
  const model =
    options.settings === DEFAULT_SETTINGS && !existsSync(DEFAULT_SETTINGS)
      ? undefined
      : loadModel(options.settings);
  if (model && only !== undefined) requireExperiment(model, only);
  const out = resolveOut(options.settings, options.out);
  const project = loadProject({ ...options, outputs: existsSync(out) ? [{ path: out }] : [] });
  const uses = findUses(project, model?.compiled);
  const calls = [...uses.calls, ...findTemplateUses(project, uses, model?.compiled).calls];
  const byExperiment = callsByExperiment(calls, model?.compiled);
  const dependantsOf = dependantFinder(model?.compiled.experiments ?? {});
  const throughDependants = (name: string): Usage[] =>
    dependantsOf(name).flatMap((dependant) =>
      byExperiment
        .get(dependant)!
        .filter(({ api }) => api.gives !== "goal")
        .map(usageOf)
        .map((usage) => ({ ...usage, call: `${usage.call}, as ${quote(dependant)} requires it`, dependant })),
    );
  const experiments = [...byExperiment]
    .filter(([name]) => name === (only ?? name))
    .sort(([a], [b]) => byCodePoint(a, b))
    .map(([name, found]) => [name, [...inOrder(found), ...throughDependants(name)]] as const);
  const unknown = inOrder([
    ...calls.filter(({ experiment }) => experiment && !experiment.values),
    ...assignmentsHandedOn(project.ts, uses.written.values()),
  ]);

  const line = (usage: Usage): string =>
    `  ${displayPlace(usage)} ${usage.call}${usage.certain ? "" : " (possibly)"}`;
  const section = (title: string, found: readonly Usage[]): string[] => [
    `${title}: ${found.length > 0 ? plural(found.length, "use") : "not used"}`,
    ...found.map(line),
  ];
  return {
    problems: [
      ...unreadableFiles(project),
      ...omissions(project.workspace, "warning"),
      ...(await doubtsAbout(model, out)),
    ],
    text: [
      ...experiments.flatMap(([name, found]) => section(name, found)),
      ...(unknown.length > 0 ? section("Names that only the running code knows", unknown) : []),
    ].join("\n"),
    annotations: experiments.flatMap(([name, found]) =>
      found.map((usage) => annotation("notice", usage, `${quote(name)} is used here: ${usage.call}`)),
    ),
    data: { experiments: Object.fromEntries(experiments), unknown },
  };
}

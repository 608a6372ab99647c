import { existsSync } from "node:fs";
import { resolveOut } from "../emit/location.js";
import type { Call } from "../project/calls.js";
import { loadProject, unreadableFiles } from "../project/programs.js";
import { isAccess, wrapped } from "../project/syntax.js";
import { placeOf } from "../project/texts.js";
import { callsByExperiment, findUses } from "../project/uses.js";
import { DEFAULT_SETTINGS, loadModel, requireExperiment } from "../settings/load.js";
import { byCodePoint } from "../support/order.js";
import { annotation, displayPath, displayPlace, type Place, type Report } from "../support/problems.js";
import { plural, quote } from "../support/words.js";

export interface UsagesOptions {
  project?: string[];
  settings: string;
}

interface Usage extends Place {
  call: string;
  activates: boolean;
  /** False where the call can be about other experiments too. */
  certain: boolean;
}

function usageOf({ node, api, wrapper, experiment }: Call): Usage {
  const place = placeOf(node);
  const call = wrapper ? `${api.name}, through ${wrapper}` : api.name;
  return {
    ...place,
    file: displayPath(place.file),
    call,
    activates: !!api.activates,
    certain: experiment ? experiment.values?.length === 1 : api.gives !== "assignments",
  };
}

export async function usages(only: string | undefined, options: UsagesOptions): Promise<Report> {
  // The types alone tell where experiments are used. The settings add those that are not.
  const model =
    options.settings === DEFAULT_SETTINGS && !existsSync(DEFAULT_SETTINGS)
      ? undefined
      : loadModel(options.settings);
  if (model && only !== undefined) requireExperiment(model, only);
  const out = resolveOut(options.settings, undefined);
  const project = loadProject({ ...options, outputs: existsSync(out) ? [{ path: out }] : [] });
  const { calls, written } = findUses(project, model?.compiled);
  const experiments = [...callsByExperiment(calls, model?.compiled)]
    .filter(([name]) => name === (only ?? name))
    .sort(([a], [b]) => byCodePoint(a, b))
    .map(([name, found]) => [name, found.map(usageOf)] as const);
  const { ts } = project;
  const isHandedOn = ({ api, node, origin }: Call): boolean =>
    api.gives === "assignments" && origin !== "unknown" && !isAccess(ts, wrapped(ts, node).parent);
  const unknown = [
    ...calls.filter(({ experiment }) => experiment && !experiment.values),
    ...[...written.values()].filter(isHandedOn),
  ].map(usageOf);

  const line = (usage: Usage): string =>
    `  ${displayPlace(usage)} ${usage.call}${usage.certain ? "" : " (possibly)"}`;
  const section = (title: string, found: readonly Usage[]): string[] => [
    `${title}: ${found.length > 0 ? plural(found.length, "use") : "not used"}`,
    ...found.map(line),
  ];
  return {
    problems: unreadableFiles(project),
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

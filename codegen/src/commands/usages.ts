import { existsSync } from "node:fs";
import type { Call } from "../project/calls.js";
import { loadProject, placeOf } from "../project/programs.js";
import { callsByExperiment, findCalls } from "../project/usages.js";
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
    certain: !experiment || experiment.values?.length === 1,
  };
}

export async function usages(only: string | undefined, options: UsagesOptions): Promise<Report> {
  // The types alone tell where experiments are used. The settings add those that are not.
  const model =
    options.settings === DEFAULT_SETTINGS && !existsSync(DEFAULT_SETTINGS)
      ? undefined
      : loadModel(options.settings);
  if (model && only !== undefined) requireExperiment(model, only);
  const calls = findCalls(await loadProject(options.project?.at(-1) ?? "tsconfig.json"), model?.compiled);
  const experiments = [...callsByExperiment(calls, model?.compiled)]
    .filter(([name]) => name === (only ?? name))
    .sort(([a], [b]) => byCodePoint(a, b))
    .map(([name, found]) => [name, found.map(usageOf)] as const);
  const unknown = calls.filter(({ experiment }) => experiment && !experiment.values).map(usageOf);

  const line = (usage: Usage): string =>
    `  ${displayPlace(usage)} ${usage.call}${usage.certain ? "" : " (possibly)"}`;
  const section = (title: string, found: readonly Usage[]): string[] => [
    `${title}: ${found.length > 0 ? plural(found.length, "use") : "not used"}`,
    ...found.map(line),
  ];
  return {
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

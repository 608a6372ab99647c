import type { CompiledSettings } from "../model/compiled.js";
import type { Settings } from "../model/schema.js";
import { own } from "../support/values.js";
import { conditionCompiler } from "./condition.js";
import { type Experiment, prepareExperiment } from "./experiment.js";

/** One revision of the settings, as this build sees it. It never changes. */
export interface Catalog {
  readonly built: CompiledSettings;
  readonly live: CompiledSettings;
  /** The experiments in use so far. Each is prepared at its first use, so that start-up costs nothing. */
  readonly prepared: Map<string, Experiment>;
  readonly prepare: (name: string) => Experiment | undefined;
  /** The attributes that go on events. */
  readonly reported: readonly string[];
}

export type PrepareImported = (native: Experiment, live: CompiledSettings) => Experiment;

export function createCatalog(built: Settings, live: CompiledSettings = built): Catalog {
  const compile = conditionCompiler(live);
  const prepared = new Map<string, Experiment>();
  const attributes = live.attributes ?? {};
  return {
    built,
    live,
    prepared,
    prepare(name) {
      const known = own(built.experiments, name);
      if (!known) return undefined;
      let experiment = prepareExperiment(name, known, own(live.experiments, name), compile);
      if (experiment.live.vwo)
        experiment = (built.engine as { prepare: PrepareImported }).prepare(experiment, live);
      prepared.set(name, experiment);
      return experiment;
    },
    reported: Object.keys(attributes).filter((name) => attributes[name]!.report),
  };
}

export const findExperiment = (catalog: Catalog, name: string): Experiment | undefined =>
  catalog.prepared.get(name) ?? catalog.prepare(name);

/** The other members of an experiment's group. */
export const rivalsOf = ({ live }: Catalog, name: string): string[] => {
  const group = own(live.experiments, name)?.group;
  return (group && own(live.groups, group.name)?.filter((member) => member !== name)) ?? [];
};

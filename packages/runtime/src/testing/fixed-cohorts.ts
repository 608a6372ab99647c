import { named } from "../decide/decide.js";
import { type Engine, type Experiment, none } from "../decide/types.js";
import type { CompiledExperiment } from "../model/compiled.js";
import type { Assignments, Settings } from "../model/schema.js";
import { prepareRuled } from "../rules/prepare.js";
import { own } from "../support/values.js";

/**
 * The rules that shape events: the account that they go under, and the required experiments that are exposed too.
 * A requirement holds for whichever cohort it was given, and is left out where it was given none.
 */
function eventRules(
  { cohorts: all, salt, bucketBy, requires }: CompiledExperiment,
  cohorts: Assignments,
): CompiledExperiment {
  const given = Object.keys(requires ?? {}).flatMap((name) => {
    const cohort = own(cohorts, name);
    return cohort ? [[name, [cohort]] as const] : [];
  });
  return {
    cohorts: all,
    salt,
    bucketBy,
    requires: Object.fromEntries(given),
    needs: { features: ["bucketBy", "requires"], status: "running" },
  };
}

/** Runs the experiment for everybody, with the given cohort in place of the hash. */
function withCohort(native: Experiment, cohorts: Assignments): Experiment {
  const cohort = own(cohorts, native.name);
  const live = eventRules(native.live, cohorts);
  return {
    ...native,
    // An experiment that the test does not name needs no account either.
    live: cohort ? live : { ...live, bucketBy: undefined },
    isPlain: false,
    audience: undefined,
    whitelist: undefined,
    group: undefined,
    draw: () => (cohort ? named(native, cohort, "bucketed") : none("traffic")),
  };
}

/** Settings in which every user has exactly these cohorts. Unlike overrides, they make events. */
export function withFixedCohorts(settings: Settings, cohorts: Assignments): Settings {
  const inner = settings.engine as Engine | undefined;
  const prepare = prepareRuled(undefined);
  const engine: Engine = {
    prepare: (native, live) => prepare(withCohort(native, cohorts), live),
    finish: (client, core, options) => inner?.finish(client, core, options) ?? client,
  };
  return { ...settings, engine };
}

import type { Visit } from "../core/visit.js";
import { bucketOf } from "../decide/bucket.js";
import type { Engine, Experiment } from "../decide/types.js";
import { need } from "../support/check-options.js";
import { isList, isObject, isString } from "../support/values.js";
import { subjectIdOf } from "./accounts.js";
import { consultRuled } from "./consult.js";

const FEATURES: readonly unknown[] = ["bucketBy", "requires"];
const STATUSES: readonly unknown[] = ["running", "draft", "paused", "finished"];

/** An experiment that needs more than this runtime knows stays paused. Throwing refuses fetched settings. */
function withTrueStatus(native: Experiment): Experiment {
  const { needs, ...live } = native.live;
  if (!needs?.features.every((feature) => FEATURES.includes(feature))) return native;
  const { bucketBy = "", requires = {} } = live;
  need(
    STATUSES.includes(needs.status) &&
      isString(bucketBy) &&
      isObject(requires) &&
      Object.values(requires).every(isList),
    `the rules of "${native.name}" are not valid`,
  );

  const experiment: Experiment = {
    ...native,
    live,
    status: needs.status === "running" ? undefined : needs.status,
    consult: (visit: Visit, ...rest) => consultRuled(visit, experiment, ...rest),
    bucket(visitor) {
      const id = subjectIdOf(visitor, bucketBy);
      return id === undefined ? null : bucketOf(native.saltHash, id);
    },
  };
  return experiment;
}

/** `inner` is the engine for imported experiments, where the settings have one. */
export const prepareRuled =
  (inner: Engine | undefined): Engine["prepare"] =>
  (native, live) => {
    need(inner || !native.live.vwo, "settings need withVwo");
    return withTrueStatus(inner?.prepare(native, live) ?? native);
  };

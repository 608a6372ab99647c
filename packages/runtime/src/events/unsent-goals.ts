import type { Part } from "../core/assemble.js";
import { isOptedOut, type Visit } from "../core/visit.js";
import { READERS } from "../decide/attributes.js";
import type { Experiment } from "../decide/types.js";

// A goal that is not shared is credited by the caller, who must work out the user's cohort again. A caller that lacks
// an attribute cannot, and would lose the goals of users who are in the experiment.

/** An attribute that the audience read and found no value for, if it then turned the user away. */
function missingAttribute({ attributes, catalog }: Visit, { audience }: Experiment): string | undefined {
  let missing: string | undefined;
  // Every declared attribute is a key of the target, since an imported audience reads only the keys that it finds.
  const watched = new Proxy(
    { ...catalog.live.attributes },
    {
      get(declared, name: string) {
        if (READERS[declared[name]!.type](attributes[name]) === undefined) missing = name;
        return attributes[name];
      },
    },
  );
  return audience?.(watched) ? undefined : missing;
}

/** Logs a goal that was not sent for want of an attribute, and none of a user who is simply not in the experiment. */
export const reportingUnsentGoals: Part = (core) => {
  core.reportUnsentGoal = (visit, experiment, goal, missing = missingAttribute(visit, experiment)) => {
    // With a snapshot, the server has decided by attributes that the browser need not have.
    if (missing && !visit.options.snapshot?.[experiment.name] && !isOptedOut(visit))
      core.log(
        "invalid-value",
        `"${goal}" was not sent in "${experiment.name}". Pass the attribute "${missing}", or use a shared goal`,
      );
  };
  return {};
};

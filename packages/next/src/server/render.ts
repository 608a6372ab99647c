import type { Json, Settings, User } from "@expt/runtime";
import { own } from "@expt/runtime/internal";
import { goalReport } from "../goal-report.js";
import { NO_COHORT, type Report, type View } from "../wire.js";
import { warnOnce } from "../warn-once.js";

export interface Render {
  user: User;
  /** What the render has activated and tracked so far, for the browser to send once it is shown. */
  report: () => Report[];
  warnOfUnreported: () => void;
}

/**
 * A server cannot tell whether a render will be seen: a prefetch looks like a navigation, and a click on a prefetched
 * link makes no request. So `silent` stores and sends nothing, and what it would have sent is noted for the browser.
 */
export function openRender(silent: User, { experiments }: Settings): Render {
  const reports: Report[] = [];
  let reported = 0;

  function activating<T>(experiment: string, answer: T): T {
    const isNoted = reports.some((one) => one.type === "exposure" && one.experiment === experiment);
    if (own(experiments, experiment) && !isNoted)
      reports.push({ type: "exposure", experiment, cohort: silent.preview(experiment).cohort ?? NO_COHORT });
    return answer;
  }

  return {
    user: {
      ...silent,
      activate: (experiment) => activating(experiment, silent.activate(experiment)),
      inCohort: (experiment, cohort) => activating(experiment, silent.inCohort(experiment, cohort)),
      matches: (pair) => activating(pair?.name, silent.matches(pair)),
      isFeatureEnabled: (feature) => activating(feature, silent.isFeatureEnabled(feature)),
      trackGoal(experiment, goal, options) {
        reports.push(goalReport(experiment, goal, options));
        return silent.trackGoal(experiment, goal);
      },
      track(goal, options) {
        reports.push(goalReport(undefined, goal, options));
        silent.track(goal);
      },
    },
    report() {
      reported = reports.length;
      return [...reports];
    },
    warnOfUnreported() {
      for (const one of reports.slice(reported)) {
        const what = one.type === "goal" ? `tracked "${one.goal}"` : `activated "${one.experiment}"`;
        warnOnce(
          `A server component ${what} and rendered no <Experiments> of its own; one around it is not enough. Counting nothing`,
        );
      }
    },
  };
}

export function viewsOf(user: User, { experiments }: Settings): Record<string, View> {
  const views = Object.keys(user.assignments()).map((name): [string, View] => {
    const { type, cohorts, variables } = experiments[name]!;
    const { cohort, enabled } = user.preview(name);
    const values = Object.keys(variables ?? {}).map((key) => [key, user.preview(name, key).value as Json]);
    return [
      name,
      {
        cohort,
        enabled,
        isFeature: !!type,
        control: cohorts[0]?.name,
        variables: Object.fromEntries(values),
      },
    ];
  });
  return Object.fromEntries(views);
}

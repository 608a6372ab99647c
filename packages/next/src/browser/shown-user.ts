import type { Outline } from "@expt/react/internal";
import type { TrackOptions, User } from "@expt/runtime";
import { goalReport } from "../goal-report.js";
import { NO_COHORT, type Report, type View } from "../wire.js";

export interface ShownUser extends Pick<User, "activate" | "preview" | "track" | "trackGoal"> {
  outline: (experiment: string) => Outline | undefined;
  report: (report: Report) => void;
}

/** The browser's stand-in for the user object on the server. It decides nothing. */
export function shownUser(views: Record<string, View>, report: ShownUser["report"]): ShownUser {
  const byName = new Map(Object.entries(views));
  const cohortOf = (experiment: string): string | null => byName.get(experiment)?.cohort ?? null;

  function reportGoal(experiment: string | undefined, goal: string, options: TrackOptions | undefined): void {
    const made = goalReport(experiment, goal, options);
    report(made.time === undefined ? made : { ...made, sentAt: Date.now() });
  }

  return {
    report,
    outline: (experiment) => byName.get(experiment),
    preview: (experiment, variable) => ({
      cohort: cohortOf(experiment),
      enabled: !!byName.get(experiment)?.enabled,
      value: variable && (byName.get(experiment)?.variables[variable] ?? null),
    }),
    activate(experiment) {
      const cohort = cohortOf(experiment);
      if (byName.has(experiment)) report({ type: "exposure", experiment, cohort: cohort ?? NO_COHORT });
      return cohort;
    },
    track: (goal, options) => reportGoal(undefined, goal, options),
    trackGoal(experiment, goal, options) {
      reportGoal(experiment, goal, options);
      return cohortOf(experiment);
    },
  };
}

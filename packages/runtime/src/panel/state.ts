import type { User } from "../core/user-types.js";
import type { Reason } from "../model/decision.js";
import type { Assignments, Settings } from "../model/schema.js";

export interface PanelRow {
  name: string;
  cohorts: string[];
  cohort: string | null;
  reason: Reason;
}

/** All that the panel shows besides events. It is JSON, so a server can work it out. */
export interface PanelState {
  /** Who the rows are about, in words. */
  user: string;
  rows: PanelRow[];
  preview: Assignments | undefined;
}

/** A row for each experiment. It stores and sends nothing. */
export const describeUser = (user: Pick<User, "snapshot">, { experiments }: Settings): PanelRow[] =>
  Object.entries(user.snapshot()).map(([name, decision]) => ({
    name,
    cohorts: experiments[name]!.cohorts.map((cohort) => cohort.name),
    cohort: decision!.cohort,
    reason: decision!.reason,
  }));

import type { Driver } from "./sql/driver.js";

export interface PausePeriod {
  experiment: string;
  since: number;
  until: number | null;
}

/** Experiments that are stopped whatever the settings say. They have a table of their own, which no publish touches. */
export interface Pauses {
  /** Since when each has held, in milliseconds since 1970. */
  all(): Promise<Map<string, number>>;
  /** One that holds already keeps its time. */
  add(experiment: string): Promise<void>;
  lift(experiment: string): Promise<void>;
  /** Every pause that these experiments have had. One that still holds has no end. */
  periodsOf(experiments: readonly string[]): Promise<PausePeriod[]>;
}

export const pausesIn = ({ query }: Driver): Pauses => ({
  async all() {
    const rows = await query<{ experiment: string; since: number }>(
      "SELECT experiment, since FROM expt_pauses ORDER BY experiment",
    );
    return new Map(rows.map(({ experiment, since }) => [experiment, since]));
  },
  add: async (experiment) =>
    void (await query(
      "INSERT INTO expt_pauses VALUES ($1, $2) ON CONFLICT DO NOTHING",
      experiment,
      Date.now(),
    )),
  async lift(experiment) {
    // A trigger does the same for the servers of earlier releases, but by the database's clock.
    await query(
      "INSERT INTO expt_lifted_pauses SELECT experiment, since, CAST($1 AS double precision) FROM expt_pauses WHERE experiment = $2 ON CONFLICT DO NOTHING",
      ...[Date.now(), experiment],
    );
    await query("DELETE FROM expt_pauses WHERE experiment = $1", experiment);
  },
  periodsOf: (experiments) =>
    query(
      `SELECT experiment, since, until FROM expt_lifted_pauses WHERE experiment = ANY($1)
       UNION ALL SELECT experiment, since, NULL FROM expt_pauses WHERE experiment = ANY($2)`,
      ...[experiments, experiments],
    ),
});

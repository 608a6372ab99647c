import type { Driver } from "./sql/driver.js";

/** Experiments that are stopped whatever the settings say. They have a table of their own, which no publish touches. */
export interface Pauses {
  /** Since when each has held, in milliseconds since 1970. */
  all(): Promise<Map<string, number>>;
  /** One that holds already keeps its time. */
  add(experiment: string): Promise<void>;
  lift(experiment: string): Promise<void>;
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
  lift: async (experiment) => void (await query("DELETE FROM expt_pauses WHERE experiment = $1", experiment)),
});

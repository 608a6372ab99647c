import { Refusal } from "../model/errors.js";
import type { Driver } from "./sql/driver.js";

/**
 * A database takes the first environment that it is given, and then refuses any other, or none: their events
 * could not be told apart. Of two servers that race, the table's key lets one win.
 */
export async function claimEnvironment({ query }: Driver, environment: string | undefined): Promise<void> {
  // As JSON, any name can be stored and shown.
  const given = environment === undefined ? undefined : JSON.stringify(environment);
  if (given) await query("INSERT INTO expt_keys VALUES ('environment', $1) ON CONFLICT DO NOTHING", given);
  const [taken] = await query<{ value: string }>(
    "SELECT secret AS value FROM expt_keys WHERE name = 'environment'",
  );
  if (!taken || taken.value === given) return;
  throw new Refusal(
    409,
    `This database is for the environment ${taken.value}, but these settings are for ${given ?? "none"}. Use --env ${taken.value}, or another database.`,
  );
}

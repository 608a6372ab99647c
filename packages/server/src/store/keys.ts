import { randomBytes } from "node:crypto";
import type { Driver } from "./sql/driver.js";

export interface Keys {
  /** Public: reads the settings and sends events. */
  sdkKey: string;
  /** Secret: everything else. */
  adminToken: string;
}

/** The keys that a server has made for this database. */
export async function keptKeys(driver: Pick<Driver, "query">): Promise<Partial<Keys>> {
  const rows = await driver.query<{ name: string; secret: string }>("SELECT name, secret FROM expt_keys");
  const secretOf = (name: string): string | undefined => rows.find((row) => row.name === name)?.secret;
  return { sdkKey: secretOf("sdk"), adminToken: secretOf("admin") };
}

/** The given keys. Any that is missing is made once and kept in the database, where all servers find it. */
export async function resolveKeys(driver: Driver, given: Partial<Keys>): Promise<Keys> {
  // Reading comes first, so that a server can start on a database that takes no writes just now.
  const found = await keptKeys(driver);
  async function made(name: string): Promise<string> {
    const fresh = `${name}_${randomBytes(24).toString("base64url")}`;
    await driver.query("INSERT INTO expt_keys VALUES ($1, $2) ON CONFLICT DO NOTHING", name, fresh);
    const [row] = await driver.query<{ secret: string }>(
      "SELECT secret FROM expt_keys WHERE name = $1",
      name,
    );
    return row!.secret;
  }
  const keys = {
    sdkKey: given.sdkKey || found.sdkKey || (await made("sdk")),
    adminToken: given.adminToken || found.adminToken || (await made("admin")),
  };
  if (keys.sdkKey === keys.adminToken)
    throw new Error("The admin token must differ from the SDK key, which is public.");
  return keys;
}

import { LOCK_LAYOUT, TABLES } from "./postgres-migrate.js";
import type { Pool } from "./postgres-pool.js";

/** The roles as which PostgREST, Supabase and Neon run the requests of anybody on the web. */
const WEB_ROLES = ["anon", "anonymous", "authenticated", "web_anon"];

interface Grant {
  table: string;
  /** Quoted for SQL where it must be. */
  role: string;
  /** Whether this server, if it does not own the table, has its rights through that role. */
  isOwnRole: boolean;
}

const GRANTS = `
  SELECT DISTINCT relname AS table,
    CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END AS role,
    CASE grantee WHEN 0 THEN false
      ELSE pg_has_role(grantee, 'USAGE') AND NOT pg_has_role(relowner, 'USAGE') END AS "isOwnRole"
  FROM pg_class, aclexplode(relacl)
  WHERE oid IN (SELECT to_regclass(name) FROM unnest($1::text[]) AS name)
    AND grantee <> relowner AND pg_get_userbyid(grantee) <> current_user
  ORDER BY 2, 1`;

const distinct = (grants: Grant[], part: "table" | "role"): string =>
  [...new Set(grants.map((grant) => grant[part]))].join(", ");

const revocationOf = (grants: Grant[]): string =>
  `REVOKE ALL ON ${distinct(grants, "table")} FROM ${distinct(grants, "role")}`;

const isForWeb = ({ role }: Grant): boolean => WEB_ROLES.includes(role);

/**
 * Default privileges can open every new table to other roles, and `expt_keys` holds the admin token. This takes the
 * server's tables away from the web's roles. Any other role may be one that another server runs as, so it is only reported.
 */
export async function restrictAccess(pool: Pool, log: (message: string) => void): Promise<void> {
  let grants = await pool.query<Grant>(GRANTS, [TABLES]);
  const forWeb = grants.filter(isForWeb);
  if (forWeb.length > 0) {
    // This fails, or does nothing, on a read-only database and for any role but the owner. What is left is reported below.
    await pool.query(`${LOCK_LAYOUT}; ${revocationOf(forWeb)}`).catch(() => {});
    grants = await pool.query<Grant>(GRANTS, [TABLES]);
    if (!grants.some(isForWeb)) {
      const hasToken = (await pool.query("SELECT 1 FROM expt_keys WHERE name = 'admin'")).length > 0;
      const advice =
        " The admin token in expt_keys may have been read, so replace it by setting EXPT_ADMIN_TOKEN.";
      log(
        `Revoked the rights of ${distinct(forWeb, "role")} on this server's tables, since such roles serve requests from the web.${hasToken ? advice : ""}`,
      );
    }
  }

  const exposed = grants.filter(
    (grant) => isForWeb(grant) || (grant.table === "expt_keys" && !grant.isOwnRole),
  );
  if (exposed.length > 0)
    log(
      `Warning: other roles can use this server's tables, where expt_keys keeps the admin token: ${distinct(exposed, "role")}. Unless expt-server itself runs as them, run this as the tables' owner: ${revocationOf(exposed)};`,
    );
}

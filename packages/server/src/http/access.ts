import { createHash, timingSafeEqual } from "node:crypto";
import type { Context } from "hono";
import { deleteCookie, getSignedCookie, setSignedCookie } from "hono/cookie";
import type { Keys } from "../database/keys.js";

export interface Access {
  /** The request brings the SDK key or the admin token. */
  isClient(context: Context): boolean;
  /** The request brings the admin token. */
  isAdmin(context: Context): boolean;
  /** An admin, or a browser that has signed in. A sign-in can only read, so another site can do nothing with it. */
  mayRead(context: Context): Promise<boolean>;
  /** Gives false for a wrong token. */
  signIn(context: Context, token: string): Promise<boolean>;
  signOut(context: Context): void;
}

const COOKIE = "expt_session";
const SESSION_SECONDS = 7 * 86_400;

/** Compares digests, so that the time taken tells nothing of the secret. */
function matcher(secret: string): (given: string | undefined) => boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const expected = digest(secret);
  return (given) => given !== undefined && timingSafeEqual(digest(given), expected);
}

export function createAccess({ sdkKey, adminToken }: Keys): Access {
  const isAdminToken = matcher(adminToken);
  const isAdmin = ({ req }: Context): boolean =>
    isAdminToken(/^Bearer +(.+)$/i.exec(req.header("authorization") ?? "")?.[1]);

  return {
    isAdmin,
    isClient: (context) => context.req.query("key") === sdkKey || isAdmin(context),
    // The cookie holds its signed expiry, so that any server can check it.
    mayRead: async (context) =>
      isAdmin(context) || Number(await getSignedCookie(context, adminToken, COOKIE)) > Date.now(),
    async signIn(context, token) {
      if (!isAdminToken(token)) return false;
      const secure = context.req.header("x-forwarded-proto") === "https";
      const expiry = String(Date.now() + SESSION_SECONDS * 1000);
      await setSignedCookie(context, COOKIE, expiry, adminToken, {
        httpOnly: true,
        sameSite: "Lax",
        secure,
        maxAge: SESSION_SECONDS,
      });
      return true;
    },
    signOut: (context) => void deleteCookie(context, COOKIE),
  };
}

import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import type { Context } from "hono";
import { deleteCookie, getCookie, getSignedCookie, setSignedCookie } from "hono/cookie";
import { Refusal } from "../model/errors.js";
import type { Keys } from "../store/keys.js";

export interface Access {
  /** The request brings the SDK key or the admin token. */
  isClient(context: Context): boolean;
  /** The request brings the admin token. */
  isAdmin(context: Context): boolean;
  /** The request brings either token, or comes from a browser that has signed in with one. */
  mayRead(context: Context): Promise<boolean>;
  /**
   * For a browser that has signed in as admin: the secret that its forms must send back. Another site can make the
   * browser send its cookie, but cannot read this.
   */
  formKey(context: Context): Promise<string | undefined>;
  isOwnForm(context: Context, given: string): Promise<boolean>;
  /** Gives false for a wrong token. */
  signIn(context: Context, token: string): Promise<boolean>;
  signOut(context: Context): void;
}

const CREDENTIALS = {
  client: "The SDK key, in ?key=…",
  reader: "The view token or the admin token, as a bearer token",
  admin: "The admin token, as a bearer token",
};

/** Refuses a request that lacks a role, and says what would open the route. */
export function need(holds: boolean, role: keyof typeof CREDENTIALS): void {
  if (!holds) throw new Refusal(401, `${CREDENTIALS[role]}, is missing or wrong.`);
}

const COOKIE = "expt_session";
const SESSION_SECONDS = 7 * 86_400;

/** Compares digests, so that the time taken tells nothing of the secret. */
function isSame(given: string | undefined, secret: string | undefined): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return !!given && !!secret && timingSafeEqual(digest(given), digest(secret));
}

const bearerOf = ({ req }: Context): string | undefined =>
  /^Bearer +(.+)$/i.exec(req.header("authorization") ?? "")?.[1];

/** The cookie holds its expiry, signed with the token that it was given for, so that any server can check it. */
const hasSession = async (context: Context, token: string): Promise<boolean> =>
  Number(await getSignedCookie(context, token, COOKIE)) > Date.now();

export function createAccess({ sdkKey, adminToken }: Keys, viewToken: string | undefined): Access {
  const tokens = viewToken ? [adminToken, viewToken] : [adminToken];
  const isAdmin = (context: Context): boolean => isSame(bearerOf(context), adminToken);

  const formKey: Access["formKey"] = async (context) =>
    (await hasSession(context, adminToken))
      ? createHmac("sha256", adminToken)
          .update(`form:${getCookie(context, COOKIE)}`)
          .digest("base64url")
      : undefined;

  return {
    isAdmin,
    formKey,
    isClient: (context) => context.req.query("key") === sdkKey || isAdmin(context),
    mayRead: async (context) =>
      tokens.some((token) => isSame(bearerOf(context), token)) ||
      (await Promise.all(tokens.map((token) => hasSession(context, token)))).includes(true),
    isOwnForm: async (context, given) =>
      (context.req.header("sec-fetch-site") ?? "same-origin") === "same-origin" &&
      isSame(given, await formKey(context)),
    async signIn(context, given) {
      const token = tokens.find((one) => isSame(given, one));
      if (!token) return false;
      const secure = context.req.header("x-forwarded-proto")?.startsWith("https");
      const expiry = String(Date.now() + SESSION_SECONDS * 1000);
      await setSignedCookie(context, COOKIE, expiry, token, {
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

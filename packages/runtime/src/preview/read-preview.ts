import type { Client } from "../core/client-types.js";
import type { Assignments, Schema } from "../model/schema.js";
import { need } from "../support/check-options.js";
import { isFunction, isString } from "../support/values.js";
import { describePreview, queryToEnd } from "./format.js";
import { NOTICE_ID, NOTICE_STYLE } from "./notice-style.js";
import { coreOf, resolvePreview } from "./resolve.js";

/** A request of Node.js or Express, or a standard `Request`. */
export interface PreviewRequest {
  url?: string | undefined;
  headers: { cookie?: string | undefined } | { get(name: string): string | null };
}

export interface RequestPreview<S extends Schema = Schema> {
  /** The cohorts of the preview, or `undefined` while none is on. */
  cohorts: Assignments<S> | undefined;
  /** The options for every call about this visitor. They are empty while no preview is on. */
  options: { overrides?: Assignments<S>; consent?: false };
  /** The value of a `Set-Cookie` header, where the request starts or ends a preview. */
  setCookie: string | undefined;
  /** HTML for the end of the page's body, with a link that ends the preview. It is empty while none is on. */
  notice: string;
}

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function noticeFor(cohorts: Assignments, query: string): string {
  const link = `<a href="?${escapeHtml(queryToEnd(query))}" style="flex:none;color:inherit;font-weight:600">End preview</a>`;
  return `<div id="${NOTICE_ID}" role="status" style="${NOTICE_STYLE}">${escapeHtml(describePreview(cohorts))} ${link}</div>`;
}

/**
 * The preview of a request to your server, from its link or its cookie. A preview opens drafts and paused experiments,
 * so call this only for people who may see them.
 *
 * @example
 * const preview = readPreview(client, request);
 * if (preview.setCookie) response.appendHeader("set-cookie", preview.setCookie);
 * const user = client.forUser(id, {}, preview.options);
 */
export function readPreview<S extends Schema>(
  client: Pick<Client<S>, "settings">,
  request: PreviewRequest,
): RequestPreview<S>;
export function readPreview(client: Pick<Client, "settings">, request: PreviewRequest): RequestPreview {
  const core = coreOf(client, "readPreview");
  need(request?.headers, "readPreview needs a request with url and headers");
  const { url = "", headers } = request;
  const cookies =
    "get" in headers && isFunction(headers.get)
      ? headers.get("cookie")
      : (headers as { cookie?: unknown }).cookie;
  const query = /^[^?#]*\?([^#]*)/.exec(url)?.[1] ?? "";
  const { cohorts, setCookie } = resolvePreview(core, query, isString(cookies) ? cookies : "");
  return {
    cohorts,
    options: cohorts ? { overrides: cohorts, consent: false } : {},
    setCookie,
    notice: cohorts ? noticeFor(cohorts, query) : "",
  };
}

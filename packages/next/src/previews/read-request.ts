import type { Assignments, Client, User, UserId } from "@expt/runtime";
import { readPreview, type RequestPreview } from "@expt/runtime/preview";
import { headers } from "next/headers.js";
import type { ReactNode } from "react";
import { QUERY_HEADER } from "../request.js";

export interface PreviewOptions {
  /** Whether it applies to this request. It may use `cookies()` and `headers()`, but not `getUser()`. */
  when?: (() => boolean | Promise<boolean>) | undefined;
}

/** What `previews` and `panel` give, to be handed to `createExperiments` as its option `preview`. */
export interface Previews {
  /** Only `createExperiments` calls this. It gives nothing for a request that is to be left alone. */
  "~read"(client: Pick<Client, "settings">): Promise<
    | {
        /** Missing while no preview is on. */
        cohorts: Assignments | undefined;
        /** What `<Experiments>` adds to the page. */
        overlay(user: User, id: UserId | null | undefined): ReactNode;
      }
    | undefined
  >;
}

/** A misspelt `when` would open drafts to everybody. */
export function checkOptions(options: PreviewOptions, caller: string): void {
  if (typeof options !== "object")
    throw new Error(`[expt] ${caller} takes an object, as in ${caller}({ when })`);
  const { when, ...others } = options;
  const [stray] = Object.keys(others);
  if (stray) throw new Error(`[expt] ${caller} has no option "${stray}". Its only option is "when"`);
  if (when !== undefined && typeof when !== "function")
    throw new Error(`[expt] The option when of ${caller} must be a function`);
}

export async function readRequest(client: Pick<Client, "settings">): Promise<RequestPreview> {
  const request = await headers();
  return readPreview(client, { url: `?${request.get(QUERY_HEADER) ?? ""}`, headers: request });
}

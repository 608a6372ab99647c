import { createClient, type Schema, type SharedGoalCall, type User, type UserId } from "@expt/runtime";
import { entryOf } from "@expt/runtime/internal";
import { cookies, headers } from "next/headers.js";
import { after } from "next/server.js";
import { cache, createElement } from "react";
import { Provider } from "../browser/provider.js";
import { SHOWN_COOKIE } from "../wire.js";
import { awaitRequest } from "./await-request.js";
import { sendUnless, withPreview } from "./previewing.js";
import { catchUp, receive } from "./receive.js";
import { openRender, viewsOf } from "./render.js";
import { settingsWaiter } from "./settings-waiter.js";
import type { Experiments, ExperimentsOptions, Visitor } from "./types.js";
import { isUnseen, loadUser, readVisit, sendLink, type Visit } from "./visit.js";
import { warnOnce } from "../warn-once.js";

/** React's `cache` remembers only while server components render. */
const probe = cache(() => ({}));
const isRendering = (): boolean => probe() === probe();

/**
 * Sets expt up for the App Router. Call it once, in a module that only the server imports.
 *
 * @example
 * export const { getUser, Experiments, POST } = createExperiments({ settings, url, sdkKey });
 */
export function createExperiments<S extends Schema, const V extends Visitor<S> = Visitor<S>>(
  options: ExperimentsOptions<S, V>,
): Experiments<S>;
export function createExperiments({
  route = "/api/expt",
  visitor,
  preview,
  ...options
}: ExperimentsOptions): Experiments {
  if (!/^\/(?![/\\])/.test(route)) throw new Error(`[expt] options.route must be a path, not "${route}"`);
  if (visitor !== undefined && typeof visitor !== "function")
    throw new Error("[expt] options.visitor must be a function");
  if (preview !== undefined && typeof preview?.["~read"] !== "function")
    throw new Error("[expt] options.preview must be the result of previews() or panel()");
  const { settings } = options;
  const client = createClient({ ...options, waitUntil: after });
  const awaitSettings = settingsWaiter(client, options.pollInterval);

  function warnOfUnsetUrl(): void {
    if ("url" in options && !options.url && !options.onEvent)
      warnOnce("The url of createExperiments is not set. Counting nothing");
  }

  async function openVisit(): Promise<Visit> {
    const { isStatic } = await awaitRequest();
    warnOfUnsetUrl();
    const visit = withPreview(await readVisit(visitor, isStatic), await preview?.["~read"](client));
    if (settings.goals && options.url) await sendLink(client, visit);
    await awaitSettings();
    // Only a store can carry cohorts over a sign-in.
    return options.storage ? visit : { ...visit, previousId: undefined };
  }

  const getRender = cache(async () => {
    const visit = await openVisit();
    const render = openRender(await loadUser(client, { ...visit, isCounted: false }), settings);
    after(render.warnOfUnreported);
    return { visit, render };
  });

  async function loadHandlersUser(visit: Visit, isSeen: boolean): Promise<User> {
    const user = await loadUser(client, { ...visit, isCounted: visit.isCounted && isSeen });
    catchUp((await cookies()).get(SHOWN_COOKIE)?.value, user, settings);
    return user;
  }

  /** By the request's headers, which are one object for as long as it lasts. */
  const users = new WeakMap<object, Promise<User>>();
  async function getHandlersUser(): Promise<User> {
    await awaitRequest();
    const request = await headers();
    return entryOf(users, request, async () => loadHandlersUser(await openVisit(), !isUnseen(request)));
  }

  async function loadReportsUser(): Promise<User | undefined> {
    const visit = await openVisit();
    return visit.lacksCookie ? undefined : loadHandlersUser(visit, true);
  }

  /** Whether this request is a preview of that user. A goal of anybody else is real. */
  async function isPreviewing(userId: UserId): Promise<boolean> {
    if (!(await preview?.["~read"](client))?.cohorts) return false;
    const { id, previousId } = await readVisit(visitor, false);
    return [id, previousId].map(String).includes(String(userId));
  }

  return {
    getUser: async () => (isRendering() ? (await getRender()).render.user : getHandlersUser()),
    async Experiments({ children }) {
      const { visit, render } = await getRender();
      const props = {
        views: viewsOf(render.user, settings),
        reports: render.report(),
        route: visit.isCounted ? route : undefined,
        visitor: visit.tag,
        candidate: visit.isCounted ? visit.candidate : undefined,
      };
      // The overlay comes first, so that a preview's cookie is set before the effects of the page make requests.
      return createElement(Provider, props, visit.overlay?.(render.user, visit.id), children);
    },
    track(...call: Parameters<SharedGoalCall<Schema>>) {
      warnOfUnsetUrl();
      const send = (): void => (client.track as SharedGoalCall<Schema>)(...call);
      if (preview) sendUnless(isPreviewing(call[0]), send);
      else send();
    },
    POST: (request) => receive(request, settings, loadReportsUser),
  };
}

import type {
  AllNeeds,
  Assignments,
  AttributesArg,
  ClientOptions,
  Schema,
  SharedGoalTracker,
  User,
  UserId,
} from "@expt/runtime";
import type { ReactElement, ReactNode } from "react";
import type { Previews } from "../previews/read-request.js";

/** What the app knows of whoever made the request. */
export type Visitor<S extends Schema = Schema> = {
  /** Of somebody who is signed in. Default: the id in the cookie. */
  id?: UserId | null | undefined;
  /** Whether the visitor may be stored and counted. Default: whether the proxy allowed the cookie. */
  consent?: boolean | undefined;
  /** Fixed cohorts, for QA. They are neither stored nor tracked. */
  overrides?: Assignments<S> | undefined;
} & ([AllNeeds<S>] extends [never]
  ? { attributes?: AttributesArg<S, never> }
  : { attributes: AttributesArg<S, AllNeeds<S>> });

/**
 * The options of `createClient`, and three more. `visitor` is required where an audience needs attributes. Its result is a
 * type parameter, or the compiler would widen `"pro"` to `string` before it knows the settings.
 */
export type ExperimentsOptions<S extends Schema = Schema, V extends Visitor<S> = Visitor<S>> = Omit<
  ClientOptions<S>,
  "waitUntil" | "consent" | "clientStorage" | "returnPromiseFor"
> & {
  /** The address of the route that exports `POST`, with any `basePath`. Default `"/api/expt"`. */
  route?: string | undefined;
  /** Opts in to lasting previews: `previews()` from `@expt/next/preview`, or `panel()` from `@expt/next/panel`. */
  preview?: Previews | undefined;
  /** Called once for a request. It may use `cookies()` and `headers()`. */
  visitor?: (() => V | Promise<V>) | undefined;
} & ([AllNeeds<S>] extends [never] ? unknown : { visitor: object });

/** With shared goals it also has `track(userId, goal, options)`, for a route that has no visitor, such as a webhook. */
export interface Experiments<S extends Schema = Schema> extends SharedGoalTracker<S> {
  /**
   * The user of this request, in a server component, a route handler or a server action. What a server component
   * activates or tracks counts once an `<Experiments>` that it renders is on the screen.
   *
   * @example
   * const cohort = (await getUser()).activate("map_size");
   */
  getUser: () => Promise<User<S>>;
  /** A server component. It hands the cohorts to the client components in it, and reports that the page was shown. */
  Experiments: (props: { children?: ReactNode }) => Promise<ReactElement>;
  /** The route handler that takes exposures and goals from the browser. */
  POST: (request: Request) => Promise<Response>;
}

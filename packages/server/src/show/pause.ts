import { html } from "hono/html";
import type { Results } from "../model/results.js";
import { type Html, moment } from "./layout.js";

/** Where a browser that has signed in as admin sends its forms, and the secret that they carry. */
export interface Controls {
  /** The query of the page, to which the form leads back. */
  search: string;
  formKey: string;
  /** The experiments that would stop with this one. */
  dependants: readonly string[];
}

const form = (route: "pause" | "lift", label: string, { search, formKey }: Controls): Html =>
  html`<form method="post" action="./${route}${search}">
    <input type="hidden" name="formKey" value="${formKey}" />
    <button>${label}</button>
  </form>`;

/** A finished experiment has it too, since its winner may turn out to be broken. */
export const pauseButton = ({ status }: Results, controls: Controls | undefined): Html | false =>
  !!controls && (status === "running" || status === "finished") && form("pause", "Pause", controls);

/** Shown before the click as well, since a pause of a holdout reaches far. */
export const dependantsNotice = (dependants: readonly string[]): Html | false =>
  dependants.length > 0 &&
  html`<p class="hint" id="dependants">
    A pause of this experiment also stops those that require it:
    ${dependants.map((name) => `“${name}”`).join(", ")}.
  </p>`;

export function pauseNotice({ pausedSince }: Results, controls: Controls | undefined): Html | false {
  if (pausedSince === null) return false;
  return html`<section class="card warning" id="pause">
    <div class="heading">
      <h2>Paused since ${moment(pausedSince)}</h2>
      ${controls && form("lift", "Lift the pause", controls)}
    </div>
    <p>
      Clients give nobody a cohort from their next poll on. No publish or restart lifts this pause.
      ${!controls && "To lift it, sign in with the admin token."}
    </p>
  </section>`;
}

import { html } from "hono/html";
import type { Overview, Summary } from "../judge/overview.js";
import { whole } from "../model/numbers.js";
import { type Html, layout, link } from "./layout.js";

function outcomeOf(counted: Summary["counted"]): Html {
  if (typeof counted !== "object")
    return html`<strong class="no-data"
      >${counted ? "Could not be counted; see the server's log" : "Still counting; reload soon"}</strong
    >`;
  const { verdict, users } = counted;
  return html`<strong class="${verdict.kind}">${verdict.headline}</strong>
    <span class="hint">${whole(users)} ${users === 1 ? "user" : "users"}</span>`;
}

const entry = ({ name, status, counted }: Summary): Html =>
  html`<li>
    <span><a href="${link("experiment", { name })}">${name}</a> <span class="tag">${status}</span></span>
    ${outcomeOf(counted)}
  </li>`;

export function listPage({ summaries, search, page, pages }: Overview, notice: string | undefined): Html {
  const turn = (to: number, label: string): Html | false =>
    to >= 1 && to <= pages && html`<a href="${link("", { search, page: to })}">${label}</a>`;
  const nothing = search
    ? "No experiment has such a name."
    : html`No experiments yet. Send some with <code>expt-codegen publish</code>.`;

  const content = html`<div class="heading">
      <h1>Experiments</h1>
      <form action="./">
        <input
          type="search"
          name="search"
          value="${search}"
          placeholder="Find by name"
          aria-label="Find by name"
        />
      </form>
    </div>
    ${
      summaries.length > 0
        ? html`<ul class="card experiments">
            ${summaries.map(entry)}
          </ul>`
        : html`<p class="card">${nothing}</p>`
    }
    ${pages > 1 && html`<nav>${turn(page - 1, "Previous")} Page ${page} of ${pages} ${turn(page + 1, "Next")}</nav>`}`;
  return layout("Experiments", content, { notice });
}

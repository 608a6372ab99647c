import { html } from "hono/html";
import { usersIn } from "../judge/statistics/compare.js";
import { whole } from "../model/numbers.js";
import type { LeftOut, Results } from "../model/results.js";
import type { Html } from "./layout.js";

const LEFT_OUT: Record<Exclude<keyof LeftOut, "multipleCohorts">, string> = {
  forced: "Users placed by a whitelist",
  crawlers: "Crawlers",
  overLimit: "Users in unknown cohorts or splits past the limit",
  goalsBeforeExposure: "Goals from before the user saw the experiment",
  goalsWithoutExposure: "Goals of users who never saw it",
  afterStop: "Events from after the moment as of which the run is read",
};

function checks({ srm, splits, signIns, leftOut: { multipleCohorts } }: Results): Html {
  const p = srm.p < 0.0001 ? "p < 0.0001" : `p = ${srm.p.toPrecision(2)}`;
  const signedIn = Object.entries(signIns.users).map(([name, users]) => `${whole(users)} in “${name}”`);
  return html`<h3>Checks</h3>
    <ul id="checks">
      <li class="${srm.alarm ? "bad" : ""}">
        ${srm.alarm ? "⚠ The cohorts' sizes do not fit" : "The cohorts' sizes fit"} the planned split (${p}).
      </li>
      ${multipleCohorts > 0 && html`<li>Users seen in two cohorts: ${whole(multipleCohorts)}. They count in their first.</li>`}
      ${
        Object.values(signIns.users).some(Boolean) &&
        html`<li class="${signIns.alarm ? "bad" : ""}">
          ${signIns.alarm && "⚠ "}Existing customers who signed in after their exposure:
          ${signedIn.join(", ")}. The cohorts ${signIns.alarm ? "differ" : "do not differ"} by more than
          chance.
        </li>`
      }
      ${splits > 1 && html`<li>The split changed during the run. “Change” compares users under the same split, so trust it over the plain figures.</li>`}
    </ul>`;
}

export function whoCounts(results: Results): Html | false {
  const lines = Object.entries(LEFT_OUT).flatMap(([kind, label]) => {
    const count = results.leftOut[kind as keyof LeftOut];
    return count > 0 ? [html`<li>${label}: ${whole(count)}</li>`] : [];
  });
  const hasUsers = usersIn(results) > 0;
  if (!hasUsers && lines.length === 0) return false;
  return html`<section class="card">
    <h2>Who was left out</h2>
    <ul id="left-out">
      ${lines.length > 0 ? lines : html`<li>Nobody.</li>`}
    </ul>
    ${hasUsers && checks(results)}
  </section>`;
}

import { html } from "hono/html";
import type { Results, Stop } from "../model/results.js";
import { type Html, moment } from "./layout.js";

const whyStopped = ({ reason, by }: Stop): string =>
  ({
    paused: "it is paused",
    finished: "it is finished",
    draft: "it is a draft",
    removed: "it is no longer in the settings",
    required: `it requires “${by}”, which admits nobody`,
  })[reason];

/** Says what was shipped, and as of when a stopped run is read. */
export function stopNotice({ asOf, stops, shipped, status, rulesChanged }: Results): Html | false {
  const stop = stops.find(({ to }) => to === null);
  if (!stop && shipped === null) return false;
  return html`<section class="card" id="stopped">
    <h2>${shipped === null ? "This run is stopped" : `“${shipped}” was shipped`}</h2>
    ${shipped !== null && status === "paused" && html`<p>While the experiment is paused, nobody gets that cohort.</p>`}
    ${
      stop?.from === asOf &&
      html`<p>
        The results are as of ${moment(asOf)}, when the run stopped: ${whyStopped(stop)}. Later events do not
        count, and later time closes no window.
      </p>`
    }
    ${rulesChanged && html`<p><b>⚠ The metrics or rules of the verdict have been changed since then.</b> The verdict above goes by the new ones, and may differ from the one that you decided by.</p>`}
  </section>`;
}

/** The stops that are over, which the timeline shades. */
export function pastStops({ stops }: Results): Html | false {
  const past = stops.flatMap(({ from, to }) =>
    to === null ? [] : html`<li>From ${moment(from)} to ${moment(to)}</li>`,
  );
  return (
    past.length > 0 &&
    html`<h3>Stops <small>The run admitted nobody in these periods.</small></h3>
      <ul id="stops">
        ${past}
      </ul>`
  );
}

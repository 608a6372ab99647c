import { html } from "hono/html";
import { counted, roughly } from "../model/numbers.js";
import type { DecisionDate, Results } from "../model/results.js";
import { USERS_THAT_LOCK_A_DATE } from "../store/date-locks.js";
import { type Html, moment } from "./layout.js";

const NO_FINAL_READING =
  "So there is no final reading, and a verdict takes more users than it would have without a date.";

function sufficiencyOf({ decideAt, needed, daysLeft }: Results): string {
  if (decideAt?.willSuffice == null) return "It is not known yet whether it will bring enough users.";
  if (decideAt.willSuffice) return "At the pace so far, it will bring enough users.";
  return `At the pace so far, it will not bring enough users whose windows are over: that takes about ${counted(daysLeft!, "more day")}, with ${counted(roughly(needed!), "more user")}.`;
}

/** For each status, the heading's first words, and what follows from it. */
const TEXTS: Record<DecisionDate["status"], [title: string, text: (results: Results) => string]> = {
  waiting: [
    "The final reading is on",
    (results) =>
      `${sufficiencyOf(results)} Until then only a very clear result shows. The date counts as long as you do not move it, and the run is not stopped when it comes.`,
  ],
  "awaiting-events": [
    "Waiting for the events up to",
    () =>
      "An external goal has no event from after this date yet, so some from before it may still be missing. The final reading follows once one arrives.",
  ],
  final: [
    "This is the final reading, as of",
    () =>
      "Later events and changes to the settings do not alter the verdict. The experiment itself goes on until you finish it.",
  ],
  ignored: [
    "⚠ This date is ignored:",
    () =>
      `It was first published after the run had ${USERS_THAT_LOCK_A_DATE} users, when it could have been chosen to suit the results. The run is read as one without a date.`,
  ],
  "before-start": [
    "⚠ This date is ignored:",
    () => "It passed before the run's first user came. The run is read as one without a date.",
  ],
  withdrawn: [
    "⚠ This date no longer counts:",
    () => `It was moved or removed before it came. ${NO_FINAL_READING}`,
  ],
  missed: ["⚠ This date no longer counts:", () => `The run was stopped when it came. ${NO_FINAL_READING}`],
};

export function dateNotice(results: Results): Html | false {
  if (!results.decideAt) return false;
  const { time, status, willSuffice } = results.decideAt;
  const [title, text] = TEXTS[status];
  return html`<section
    class="card ${title.startsWith("⚠") || willSuffice === false ? "warning" : ""}"
    id="decide-at"
  >
    <h2>${title} ${moment(time)}</h2>
    <p>${text(results)}</p>
  </section>`;
}

import { html } from "hono/html";
import type { GoalNotice, Results } from "../model/results.js";
import { type Html, moment } from "./layout.js";

const warning = (title: string, text: Html): Html =>
  html`<section class="card warning">
    <h2>⚠ ${title}</h2>
    <p>${text}</p>
  </section>`;

function noticeOf({ goal, kind, time }: GoalNotice, { bucketBy, metrics, asOf }: Results): Html | false {
  switch (kind) {
    case "began-late":
      return warning(
        `“${goal}” began well after the run`,
        html`None of the users had reached it by ${moment(time!)}. If it was not tracked until then, earlier
        users lack their goals, and its figures are too low. Import the missing events as a shared goal, or
        start a new run.`,
      );
    case "no-account":
      return warning(
        `“${goal}” arrives without the account`,
        html`This experiment is bucketed by “${bucketBy}”, so events that do not name it cannot count here.
          The latest is from ${moment(time!)}. Send that attribute in <code>bucketBy</code>.`,
      );
    case "no-user":
      return warning(
        `“${goal}” arrives without the user`,
        html`This experiment is bucketed by user, so events that name only an account cannot count here. The
          latest is from ${moment(time!)}. Send <code>userId</code> too.`,
      );
    case "external": {
      const closesWindows = metrics.some((metric) => metric.goal === goal && metric.windowDays);
      if (!closesWindows || (time ?? 0) >= (asOf ?? Infinity)) return false;
      return html`<p class="hint">
        “${goal}” is sent from outside the app and may arrive late, so
        ${time === null ? "no window on it closes until its first event has arrived" : html`windows on it close only up to its newest event, from ${moment(time)}`}.
      </p>`;
    }
  }
}

export const goalNotices = (results: Results): (Html | false)[] =>
  results.goalNotices.map((notice) => noticeOf(notice, results));

import type { Reason } from "../model/decision.js";
import type { Assignments } from "../model/schema.js";
import { button, element } from "../preview/elements.js";
import { reloadWith } from "../preview/page.js";
import type { PanelRow } from "./state.js";

const REASONS: Record<Reason, string> = {
  override: "an override in your code",
  whitelist: "the user is on the whitelist",
  winner: "the experiment is finished",
  stored: "kept from an earlier decision",
  bucketed: "by the hash of the id",
  "unknown-experiment": "the build does not have it",
  "unknown-cohort": "the build lacks a published cohort",
  "invalid-user": "the id of the user or account is missing",
  "not-running": "a draft, paused or not published",
  audience: "outside the audience, or a requirement is not met",
  "not-activated": "not activated yet",
  group: "outside its share of the group",
  traffic: "outside its traffic",
};

/** One experiment, with a button for each cohort. A select would load the page again at every arrow key. */
export function rowElement(
  { name, cohorts, cohort, reason }: PanelRow,
  preview: Assignments = {},
): HTMLElement {
  const isPreviewed = Object.hasOwn(preview, name);
  const choices = [...cohorts, null].map((choice) =>
    button(choice ?? "No cohort", () => reloadWith({ ...preview, [name]: choice }), {
      "aria-pressed": String(choice === cohort),
      "data-key": JSON.stringify([name, choice]),
    }),
  );
  const others = Object.fromEntries(Object.entries(preview).filter(([other]) => other !== name));
  const reset = isPreviewed
    ? [button("Reset", () => reloadWith(others), { "data-key": JSON.stringify([name]) })]
    : [];
  return element(
    "li",
    { "data-name": name },
    element("h3", {}, name),
    element(
      "p",
      {},
      `${reason}: ${isPreviewed && reason === "override" ? "set by the preview" : REASONS[reason]}`,
    ),
    element("div", { class: "choices", role: "group", "aria-label": name }, ...choices, ...reset),
  );
}

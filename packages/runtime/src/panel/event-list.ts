import { element } from "../preview/elements.js";

const MAX_EVENTS = 50;

export interface PanelEvent {
  type: "exposure" | "goal" | "link";
  experiment?: string | undefined;
  cohort?: string | undefined;
  goal?: string | undefined;
  value?: number | undefined;
}

function describeEvent({ type, experiment, cohort, goal, value }: PanelEvent): string {
  if (type === "link") return "Sign-in link";
  const place = cohort === undefined ? experiment : `${experiment}: ${cohort || "no cohort"}`;
  if (type === "exposure") return `Exposure to ${place}`;
  return `Goal ${goal}${value === undefined ? "" : ` (${value})`}${place ? ` in ${place}` : ""}`;
}

export interface EventList {
  element: HTMLElement;
  /** `fate` says what becomes of the event, such as "not sent: a preview is on". */
  add(event: PanelEvent, fate: string): void;
}

/** The latest events, newest first. `note` says which events cannot appear. */
export function createEventList(note: string): EventList {
  const list = element("ol");
  return {
    element: element(
      "div",
      {},
      element("p", {}, note),
      element("div", { role: "log", tabindex: "0", "aria-label": "Events" }, list),
    ),
    add(event, fate) {
      const details = element("small", {}, `${new Date().toLocaleTimeString()}, ${fate}`);
      list.prepend(element("li", {}, element("div", {}, describeEvent(event)), details));
      list.children[MAX_EVENTS]?.remove();
    },
  };
}

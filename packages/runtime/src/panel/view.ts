import { button, createOverlay, element } from "../preview/elements.js";
import { createEventList, type EventList } from "./event-list.js";
import { createLinkCopier } from "./link-copier.js";
import { loadPosition, savePosition } from "./position.js";
import { rowElement } from "./rows.js";
import type { PanelState } from "./state.js";
import { STYLES } from "./styles.js";

/** Leaves room for a preview's notice of four lines. */
const ABOVE_NOTICE = "112px";

export interface PanelView {
  show(state: PanelState): void;
  addEvent: EventList["add"];
}

let shown: Element | undefined;

/** Adds the panel to the page, in place of an earlier one. `eventsNote` says which events it cannot show. */
export function openPanel(eventsNote: string): PanelView {
  shown?.remove();
  const root = createOverlay("expt-panel", STYLES);
  shown = root.host;
  const saved = loadPosition();
  let state: PanelState = { user: "", rows: [], preview: undefined };
  let focusToRestore = saved.focus;

  const user = element("p");
  const filter = element("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter experiments",
  });
  const rows = element("ul");
  const events = createEventList(eventsNote);
  const body = element(
    "section",
    { id: "body", "aria-label": "Experiments" },
    element("h2", {}, "Experiments"),
    user,
    filter,
    rows,
    createLinkCopier(() => state),
    element("h2", {}, "Events"),
    events.element,
  );
  const toggle = button("expt", () => setOpen(!!body.hidden), { "aria-controls": "body" });
  const panel = element("div", { class: "panel" }, toggle, body);
  const focusedKey = (): string | undefined => root.activeElement?.getAttribute("data-key") ?? undefined;

  function setOpen(isOpen: boolean): void {
    body.hidden = !isOpen;
    toggle.setAttribute("aria-expanded", String(isOpen));
  }

  function applyFilter(): void {
    for (const row of rows.querySelectorAll("li"))
      row.hidden = !row.dataset.name!.toLowerCase().includes(filter.value.toLowerCase());
  }

  function show(next: PanelState): void {
    if (JSON.stringify(next) === JSON.stringify(state)) return;
    state = next;
    const key = focusedKey() ?? focusToRestore;
    user.textContent = state.user;
    rows.replaceChildren(...state.rows.map((row) => rowElement(row, state.preview)));
    applyFilter();
    panel.style.setProperty("--bottom", state.preview ? ABOVE_NOTICE : null);
    if (!key || state.rows.length === 0) return;
    focusToRestore = undefined;
    // "Reset" is gone once it has been pressed.
    ([...rows.querySelectorAll("button")].find(({ dataset }) => dataset.key === key) ?? filter).focus();
  }

  filter.value = saved.filter ?? "";
  filter.addEventListener("input", applyFilter);
  panel.addEventListener("keydown", (event) => {
    // Typing in the panel must not set off the app's shortcuts.
    event.stopPropagation();
    if (event.key !== "Escape") return;
    setOpen(false);
    toggle.focus();
  });
  window.addEventListener("pagehide", () => {
    if (shown === root.host)
      savePosition({ isOpen: !body.hidden, filter: filter.value, focus: focusedKey() });
  });
  setOpen(!!saved.isOpen);
  root.append(panel);
  return { show, addEvent: events.add };
}

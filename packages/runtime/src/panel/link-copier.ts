import { button, element } from "../preview/elements.js";
import { linkTo } from "../preview/page.js";
import type { PanelState } from "./state.js";

/** A button that copies a link to the preview that is on, or else to all the cohorts that the user has. */
export function createLinkCopier(current: () => PanelState): HTMLElement {
  const field = element("input", { readonly: "", hidden: "", "aria-label": "Preview link" });
  const status = element("small", { role: "status" });

  async function copy(): Promise<void> {
    const { preview, rows } = current();
    field.value = linkTo(preview ?? Object.fromEntries(rows.map(({ name, cohort }) => [name, cohort])));
    field.hidden = false;
    try {
      await navigator.clipboard.writeText(field.value);
      status.textContent = "Copied";
    } catch {
      // A page without HTTPS has no clipboard.
      status.textContent = "Copy the selected link";
      field.focus();
      field.select();
    }
  }
  return element("div", {}, button("Copy preview link", copy), " ", status, field);
}

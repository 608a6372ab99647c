import type { Assignments } from "../model/schema.js";
import { button, createOverlay, element } from "./elements.js";
import { describePreview } from "./format.js";
import { NOTICE_ID, NOTICE_STYLE } from "./notice-style.js";
import { reloadWith } from "./page.js";

const STYLES = `div{${NOTICE_STYLE}}
button{flex:none;padding:0;border:0;background:none;color:inherit;font:inherit;font-weight:600;text-decoration:underline;cursor:pointer}`;

let shown: Element | undefined;

/** Says that a preview is on, with a button that ends it. A page has one notice; without cohorts it is removed. */
export function showNotice(cohorts: Assignments | undefined): void {
  shown?.remove();
  // The server may have written one.
  if (!cohorts || document.getElementById(NOTICE_ID)) return;
  const root = createOverlay("expt-preview", STYLES);
  const end = button("End preview", () => reloadWith({}));
  root.append(element("div", { role: "status" }, describePreview(cohorts), " ", end));
  shown = root.host;
}

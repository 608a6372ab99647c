import type { ApiFunction } from "../api.js";
import type { Compiler } from "../compiler.js";
import type { Call } from "./calls.js";

/** Whether other libraries' functions have this name too. */
export const isEveryday = ({ name }: ApiFunction): boolean => /^(activate|explain|preview)$/.test(name);

/** What people call a user object. */
export const OUR_RECEIVER = /user|visitor|expt|experiment|flag|\bab\b/i;
const LABEL = /^\p{Lu}[\p{Ll}\d]*( [\p{L}\d]+)*$/u;

/**
 * Whether a call that only its name ties to expt is given words for people to read, as in `tabs.activate("Checkout")`.
 * Those resemble the experiment's `name` because both are about the same page.
 */
export const isLabel = (ts: Compiler, { origin, api, node }: Call, text: string, name: string): boolean =>
  origin === "unknown" &&
  isEveryday(api) &&
  LABEL.test(text) &&
  !LABEL.test(name) &&
  ts.isCallExpression(node) &&
  !OUR_RECEIVER.test(node.expression.getText());

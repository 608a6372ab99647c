import { describeUser } from "@expt/runtime/internal/panel";
import { createElement, Fragment } from "react";
import { Notice } from "./previews/notice.js";
import { Panel } from "./previews/panel.js";
import { checkOptions, type PreviewOptions, type Previews, readRequest } from "./previews/read-request.js";

/**
 * Shows a panel that lists the visitor's cohorts with their reasons, switches them, copies a preview link and shows
 * events. It also enables previews. By default it does all that only under `next dev`.
 *
 * @example
 * createExperiments({ settings, preview: panel() });
 */
export function panel(options: PreviewOptions = {}): Previews {
  checkOptions(options, "panel");
  const { when = () => process.env.NODE_ENV === "development" } = options;
  return {
    async "~read"(client) {
      if (!(await when())) return undefined;
      const { cohorts, setCookie } = await readRequest(client);
      return {
        cohorts,
        overlay(user, id) {
          const state = {
            user: id == null ? "The visitor has no id, so they get only what everybody gets." : `User ${id}`,
            rows: describeUser(user, client.settings),
            preview: cohorts,
          };
          const notice = createElement(Notice, { cohorts, setCookie });
          return createElement(Fragment, null, notice, createElement(Panel, { state }));
        },
      };
    },
  };
}

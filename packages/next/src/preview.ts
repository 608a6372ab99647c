import { createElement } from "react";
import { Notice } from "./previews/notice.js";
import { checkOptions, type PreviewOptions, type Previews, readRequest } from "./previews/read-request.js";

export type { PreviewOptions, Previews };

/**
 * Makes a link such as `?expt.map_size=big` start a preview that lasts. While it is on, nothing of the visitor is
 * stored or sent, and the page shows a way out. By default everybody may preview, and so see drafts.
 *
 * @example
 * createExperiments({ settings, preview: previews({ when: isStaff }) });
 */
export function previews(options: PreviewOptions = {}): Previews {
  checkOptions(options, "previews");
  const { when = () => true } = options;
  return {
    async "~read"(client) {
      const { cohorts, setCookie } = await readRequest(client);
      if (!(cohorts || setCookie) || !(await when())) return undefined;
      return { cohorts, overlay: () => createElement(Notice, { cohorts, setCookie }) };
    },
  };
}

import { after } from "next/server.js";
import type { AppliedPreview, Visit } from "./visit.js";

/** The visit under the option `preview`. While a preview is on, the visitor has its cohorts and is not counted. */
export function withPreview(visit: Visit, preview: AppliedPreview | undefined): Visit {
  if (!preview) return visit;
  const { cohorts, overlay } = preview;
  if (!cohorts) return { ...visit, overlay };
  return { ...visit, overlay, overrides: { ...visit.overrides, ...cohorts }, isCounted: false };
}

/** Reading a request takes an `await`, and `track` has none. Outside a request the reading fails, and no preview is on. */
export function sendUnless(isPreviewing: Promise<boolean>, send: () => void): void {
  const sending = isPreviewing.then((isOn) => (isOn ? undefined : send()), send);
  try {
    after(sending);
  } catch {
    // There is no request to keep alive. The client logs that when it sends.
  }
}

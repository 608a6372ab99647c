// Tabs that open together on a first visit are each rendered for another new id. The first to be shown claims its id
// for the visitor, in a cookie that the server goes by. Those in the background refresh before anybody looks at them.
import { CLAIM_COOKIE, CLAIM_SECONDS } from "../wire.js";

/** How long a background tab leaves the claim to a visible one that is still loading. */
const BACKGROUND_WAIT_MS = 5000;
const CHECK_EVERY_MS = 100;

/** Gives the label that holds the claim, after claiming for `label` if no tab has claimed yet. */
export function claim(label: string | undefined): string | undefined {
  try {
    const held = new RegExp(`(?:^|; )${CLAIM_COOKIE}=([^;]+)`).exec(document.cookie)?.[1];
    if (held || !label) return held;
    document.cookie = `${CLAIM_COOKIE}=${label}; path=/; samesite=lax; max-age=${CLAIM_SECONDS}`;
  } catch {
    // A sandboxed iframe may not touch cookies, so it has no other tab to agree with.
  }
  return label;
}

/**
 * Calls `onLost` if another tab claims its id while this one is in the background. A visible tab is left to its
 * reports, which refresh it only if it shows a wrong cohort. Gives a function that stops the watch.
 */
export function competeForId(label: string, onLost: () => void): () => void {
  const deadline = performance.now() + BACKGROUND_WAIT_MS;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function check(): void {
    const isVisible = document.visibilityState === "visible";
    const holder = claim(isVisible || performance.now() > deadline ? label : undefined);
    if (!holder) timer = setTimeout(check, CHECK_EVERY_MS);
    else if (holder !== label && !isVisible) onLost();
  }

  check();
  return () => clearTimeout(timer);
}

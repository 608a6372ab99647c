interface NodeProcess {
  on?(event: string, listener: () => void): void;
  off?(event: string, listener: () => void): void;
}

export const isPageHidden = (): boolean => globalThis.document?.visibilityState === "hidden";

/**
 * Listens for the last chances to deliver events: a page that may never run again, and a Node.js script
 * that has nothing left to do. Returns the way to stop.
 */
export function watchLifecycle(onHidden: () => void, onExit: () => void): () => void {
  const { document, window, process } = globalThis as Partial<typeof globalThis> & { process?: NodeProcess };
  const onVisibilityChange = (): unknown => isPageHidden() && onHidden();
  document?.addEventListener?.("visibilitychange", onVisibilityChange);
  window?.addEventListener?.("pagehide", onHidden);
  process?.on?.("beforeExit", onExit);
  return () => {
    document?.removeEventListener?.("visibilitychange", onVisibilityChange);
    window?.removeEventListener?.("pagehide", onHidden);
    process?.off?.("beforeExit", onExit);
  };
}

interface NodeProcess {
  on?(event: string, listener: () => void): void;
  off?(event: string, listener: () => void): void;
}

export interface LastChances {
  /** The page may never run again. */
  onHidden(): void;
  /** A Node.js script has nothing left to do. */
  onExit(): void;
}

export const isPageHidden = (): boolean => globalThis.document?.visibilityState === "hidden";

/** Listens for the last chances to deliver events. Returns the way to stop. */
export function watchLifecycle({ onHidden, onExit }: LastChances): () => void {
  const { document, window, process } = globalThis as Partial<typeof globalThis> & { process?: NodeProcess };
  const onVisibilityChange = (): void => void (isPageHidden() && onHidden());
  document?.addEventListener?.("visibilitychange", onVisibilityChange);
  window?.addEventListener?.("pagehide", onHidden);
  process?.on?.("beforeExit", onExit);
  return () => {
    document?.removeEventListener?.("visibilitychange", onVisibilityChange);
    window?.removeEventListener?.("pagehide", onHidden);
    process?.off?.("beforeExit", onExit);
  };
}

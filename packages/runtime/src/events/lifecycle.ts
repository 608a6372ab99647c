interface NodeProcess {
  on?(event: string, listener: () => void): void;
  off?(event: string, listener: () => void): void;
}

/** The last chances to deliver events. */
export interface Watcher {
  /** The page may never run again. */
  onHidden(): void;
  /** A Node.js script has nothing left to do. */
  onExit(): void;
}

export const isPageHidden = (): boolean => globalThis.document?.visibilityState === "hidden";

/** All clients share one set of listeners, since Node.js warns of more than ten. */
const watchers = new Set<Watcher>();
const onHidden = (): void => watchers.forEach((watcher) => watcher.onHidden());
const onExit = (): void => watchers.forEach((watcher) => watcher.onExit());
const onVisibilityChange = (): unknown => isPageHidden() && onHidden();

export function setWatching(watcher: Watcher, isOn: boolean): void {
  const wasListening = watchers.size > 0;
  watchers[isOn ? "add" : "delete"](watcher);
  if (wasListening === watchers.size > 0) return;
  const { document, window, process } = globalThis as Partial<typeof globalThis> & { process?: NodeProcess };
  const listen = isOn ? "addEventListener" : "removeEventListener";
  document?.[listen]?.("visibilitychange", onVisibilityChange);
  window?.[listen]?.("pagehide", onHidden);
  process?.[isOn ? "on" : "off"]?.("beforeExit", onExit);
}

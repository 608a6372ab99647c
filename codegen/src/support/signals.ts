const STOP_SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

/**
 * Runs synchronous work that Ctrl-C must not cut short. Node.js ends a process at once on a signal that has no
 * listener, but calls a listener only from its event loop. The signal takes its usual effect afterwards.
 */
export function withoutInterruption<Result>(work: () => Result): Result {
  function stopListening(): void {
    for (const signal of STOP_SIGNALS) process.off(signal, passOn);
  }
  function passOn(signal: NodeJS.Signals): void {
    stopListening();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  }

  // Ours comes first, since a host such as Vite may decide what to do by counting the listeners that are left.
  for (const signal of STOP_SIGNALS) process.prependListener(signal, passOn);
  try {
    return work();
  } finally {
    // The event loop reads pending signals between two rounds of immediate callbacks.
    setImmediate(() => setImmediate(stopListening));
  }
}

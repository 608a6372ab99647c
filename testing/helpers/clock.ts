import { setTimeout as sleep } from "node:timers/promises";

let sharedTime;

/**
 * The current time, read once for all code that runs before the next `await`. Events that a test makes together
 * thus have the same time, whether or not the clock ticks between them, and none is dated in the future.
 */
export function timeOfThisTurn() {
  if (sharedTime === undefined) queueMicrotask(() => (sharedTime = undefined));
  return (sharedTime ??= Date.now());
}

/** Waits until the clock shows a later millisecond, so that what happens next is dated after all that came before. */
export async function nextMillisecond() {
  const start = Date.now();
  while (Date.now() <= start) await sleep(1);
}

/**
 * Code for the top of a script, which gives it a simulated clock. Time jumps to the next timer whenever the script is
 * waiting, and stands still otherwise. As in Node.js, the script ends when only unreferenced timers are left.
 * The script may add to `simulatedTime` to act as if it had been busy.
 */
export const SIMULATED_CLOCK = `
  let simulatedTime = 0;
  const startOfScript = Date.now();
  const timers = new Set();
  performance.now = () => simulatedTime;
  Date.now = () => startOfScript + simulatedTime;
  globalThis.clearTimeout = (timer) => timers.delete(timer);
  globalThis.setTimeout = (run, delay = 0) => {
    const timer = { run, dueAt: simulatedTime + delay, isReferenced: true, unref: () => (timer.isReferenced = false) };
    timers.add(timer);
    setImmediate(runNextTimer);
    return timer;
  };
  function runNextTimer() {
    if (![...timers].some(({ isReferenced }) => isReferenced)) return;
    const next = [...timers].reduce((first, timer) => (timer.dueAt < first.dueAt ? timer : first));
    timers.delete(next);
    simulatedTime = Math.max(simulatedTime, next.dueAt);
    next.run();
    setImmediate(runNextTimer);
  }`;

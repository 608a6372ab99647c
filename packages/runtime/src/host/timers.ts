import { LONGEST_DELAY } from "../support/limits.js";
import { ignore } from "../support/values.js";
import { now } from "./clock.js";

type Timer = ReturnType<typeof setTimeout>;

/** `setTimeout` for any delay. In the background it lets the process end. */
function startTimer(delay: number, run: () => void, isBackground?: boolean): Timer {
  const timer = setTimeout(run, Math.min(Math.ceil(Math.max(delay, 0)), LONGEST_DELAY));
  if (isBackground) (timer as { unref?(): void }).unref?.();
  return timer;
}

/** Whether timers and requests are allowed now. At a Worker's module scope they are not. */
export function mayStartWork(): boolean {
  try {
    clearTimeout(setTimeout(ignore));
    return true;
  } catch {
    return false;
  }
}

/** Runs a function later, in the background. Returns the way to cancel that. */
export function later(delay: number, run: () => void): () => void {
  if (!mayStartWork()) return ignore;
  const timer = startTimer(delay, run, true);
  return () => clearTimeout(timer);
}

/** Rejects if `work` has not settled in time. */
export function within<T>(timeout: number, work: T | PromiseLike<T>, isBackground?: boolean): Promise<T> {
  let timer: Timer;
  return new Promise<T>((resolve, reject) => {
    Promise.resolve(work).then(resolve, reject);
    timer = startTimer(timeout, () => reject(new Error("timed out")), isBackground);
  }).finally(() => clearTimeout(timer));
}

/** Waits for `work`, but not past the deadline. Without work it just waits. Never rejects. */
export const until = (
  deadline: number,
  work: unknown = new Promise(ignore),
  isBackground?: boolean,
): Promise<unknown> => within(deadline - now(), work, isBackground).catch(ignore);

/** A delay between half of this one and all of it, so that clients which failed together do not return together. */
export const jittered = (delay: number): number => (delay * (1 + Math.random())) / 2;

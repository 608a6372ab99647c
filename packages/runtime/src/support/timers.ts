import { LONGEST_DELAY } from "./limits.js";
import { isFunction } from "./values.js";

export type Timer = ReturnType<typeof setTimeout>;

/** `setTimeout` for any delay. Unless somebody awaits it, it lets the process end. */
export function after(delay: number, run: () => void, awaited?: boolean): Timer {
  const timer = setTimeout(run, Math.max(0, Math.min(delay, LONGEST_DELAY)));
  if (!awaited) (timer as { unref?(): void }).unref?.();
  return timer;
}

/** Rejects if `work` has not settled in time. */
export function within<T>(timeout: number, work: T | PromiseLike<T>, awaited?: boolean): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = after(timeout, () => reject(new Error("timed out")), awaited);
    void Promise.resolve(work)
      .then(resolve, reject)
      .then(() => clearTimeout(timer));
  });
}

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  isFunction((value as PromiseLike<unknown> | undefined)?.then);

export const ignore = (): void => {};

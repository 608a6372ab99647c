import { GATHER_TIME, PATIENCE } from "../support/limits.js";
import { now } from "./clock.js";
import { isWorkerd, later, until } from "./timers.js";

// Work that dies with its request never settles, and nothing announces its death. This tells it from slow work.

/** When the timeout of each piece of unsettled work ends. */
const limits = new WeakMap<Promise<unknown>, number>();
/** In a Worker, when a timer of the same request last ran. It stops when the work does. */
const pulses = new WeakMap<Promise<unknown>, number>();

/** After a stall every pulse is late, so a missing one is looked for this many times in a row. */
const LOOKS = 10;

export const isAlive = (work: Promise<unknown>): boolean => now() < (limits.get(work) ?? 0);

/** Takes work, which must not reject, for alive until it settles, loses its pulse, or outlasts the timeout. */
export function watch(work: Promise<unknown>, timeout: number): void {
  function beat(): void {
    pulses.set(work, now());
    if (isAlive(work)) later(PATIENCE / 4, beat);
  }
  limits.set(work, now() + timeout);
  void work.then(() => limits.delete(work));
  if (isWorkerd()) beat();
}

/** Waits until all this watched work has settled or died. Without a deadline it waits in the background. */
export async function outlast(works: readonly Promise<unknown>[], deadline = Infinity): Promise<void> {
  let misses = 0;
  for (const work of works) {
    while (isAlive(work) && now() < deadline) {
      const pulse = pulses.get(work);
      misses = pulse && now() > pulse + PATIENCE ? misses + 1 : 0;
      if (misses > LOOKS) limits.delete(work);
      // A Worker looks again soon, since workerd warns of a promise that settles after a request which awaited it.
      else if (pulse) await until(now() + GATHER_TIME);
      else await until(Math.min(deadline, limits.get(work)!), work, deadline === Infinity);
    }
  }
}

const WALL_CLOCK_ROUNDING = 2;

/** What `now` gave last, for code that must not read a clock. */
export let lastReading = 0;
let wall = 0;
let steady = 0;

/**
 * Milliseconds on a clock that never goes back. It follows the steady clock, and the wall clock where that
 * runs ahead by more than its rounding, since the steady one may stand still while a laptop sleeps.
 */
export function now(): number {
  const lastWall = wall;
  const lastSteady = steady;
  // A wall clock that went back and returns has gained nothing.
  wall = Math.max(wall, Date.now());
  steady = performance.now();
  lastReading += Math.max(wall - lastWall - WALL_CLOCK_ROUNDING, steady - lastSteady, 0);
  return lastReading;
}

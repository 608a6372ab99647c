export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

let lastArrival = 0;

/** The present in microseconds since 1970, and never the same twice in one process. */
export const nextArrival = (): number => (lastArrival = Math.max(lastArrival + 1, Date.now() * 1000));

// The limits of `counting/`, which the SQL must share. The contract suite crosses each of them on every engine.

export const LONGEST_TRANSIT = 15_000;
export const USUAL_TRANSIT = 1000;
export const MAX_STEPS = 50;
export const MAX_UNPLANNED_NAMES = 20;
export const MAX_SPLITS = 500;
export const MAX_SEGMENTS = 250;
export const OTHER_SEGMENT = "(other)";
export const SAMPLE_SIZE = 10_000;
export const MAX_PERIODS = 60;
/** The lengths that periods may have, before they go on by doubling. */
export const STEPS = [1, 5, 15, 60, 360, 1440, 10_080].map((minutes) => minutes * 60_000);

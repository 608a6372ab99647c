// Limits that every engine keeps. The contract suite crosses each of them.

/** Cohorts, and goals, that events name and the settings do not. */
export const MAX_UNPLANNED_NAMES = 20;
export const MAX_SPLITS = 500;
export const MAX_SEGMENTS = 250;
/** The segment of all values past `MAX_SEGMENTS`. */
export const OTHER_SEGMENT = "(other)";

/** Past this many events, a user's are merged, so that one busy user cannot fill the memory. */
export const MAX_STEPS = 50;

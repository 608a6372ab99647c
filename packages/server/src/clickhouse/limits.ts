// The limits of `counting/`, which the SQL must share. The contract suite crosses each of them on every engine.
export { LONGEST_TRANSIT, USUAL_TRANSIT } from "../counting/order.js";
export { MAX_STEPS } from "../counting/participants.js";
export { MAX_SEGMENTS, OTHER as OTHER_SEGMENT, SAMPLE_SIZE } from "../counting/segments.js";
export { MAX_SPLITS, MAX_UNPLANNED_NAMES } from "../counting/tally.js";
export { MAX_PERIODS, STEPS } from "../counting/timeline.js";

import { LONGEST_TRANSIT } from "../../model/order.js";
import { fromBits } from "../../store/clickhouse/rows.js";

// A user's goal events travel as an array of tuples.

/** `linkedAt` is that of a shared goal, or `NOT_SHARED`. */
export const goalEvent = (linkedAt: string): string =>
  `(id, goal, time, clock_gap, sender, ${fromBits("value_bits")}, ${linkedAt})`;
export const NOT_SHARED = "toInt64(-1)";
/** Its fields, in a lambda whose argument is `g`. */
export const [ID, NAME, TIME, GAP, SENDER, VALUE, LINKED_AT] = [
  "g.1",
  "g.2",
  "g.3",
  "g.4",
  "g.5",
  "g.6",
  "g.7",
] as const;

/** How much of the gap between the clocks is taken for transit. */
export const transit = (gap: string): string => `if(abs(${gap}) <= ${LONGEST_TRANSIT}, ${gap}, 0)`;

/** The SQL for `timeOf`, of a row and of such a tuple. */
export const ROW_HAPPENED = `(time - ${transit("clock_gap")})`;
export const HAPPENED = `(${TIME} - ${transit(GAP)})`;

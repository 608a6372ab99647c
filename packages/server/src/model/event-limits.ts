// What the server accepts. An import checks its rows by the same limits before it sends any.

/** Events in one request. */
export const MAX_EVENTS = 1000;
/** Of a name or an id, in UTF-16 units. Four such texts must fit into one entry of a PostgreSQL index. */
export const LONGEST_NAME = 256;
/** Of a goal's value, on either side of zero. */
export const LARGEST_VALUE = 1e15;
/** As milliseconds this is in 1973, and as seconds it is far in the future. */
export const EARLIEST_TIME = 1e11;
/** How far in the future an event may be dated. The newest shared goal closes windows, so its limit is close. */
export const DAYS_AHEAD = { exposure: 366, goal: 366, shared: 1, link: 1 };

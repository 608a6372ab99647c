import type { Timed } from "./events.js";

// An event has two times: its sender's, and the server's estimate, which corrects a wrong clock but is late by
// however long the request was on its way. The gap between them is the sum of both faults.

/** The longest that a request is taken to be on its way. The runtime gives up after 10 s. */
export const LONGEST_TRANSIT = 15_000;
/** Enough for an ordinary request, and for a clock that is as good as right. */
export const USUAL_TRANSIT = 1000;

/** When an event happened: by its sender's clock, unless that is clearly wrong. */
export function timeOf({ time, clockGap: gap }: Timed): number {
  return gap && Math.abs(gap) <= LONGEST_TRANSIT ? time - gap : time;
}

/** Whether a goal came at or after an exposure. */
export function follows(goal: Timed, exposure: Timed): boolean {
  const { time: goalTime, clockGap: goalGap, sender: goalSender } = goal;
  const { time, clockGap: gap, sender } = exposure;
  if (goalGap == null || gap == null) return goalTime >= time - USUAL_TRANSIT;
  // One client may have sent both, and then its clock knows their order.
  if (goalSender === sender && Math.abs(goalGap - gap) <= LONGEST_TRANSIT)
    return goalTime - goalGap >= time - gap;
  // Between two clients, the goal has the benefit of the doubt. A gap that no transit explains hides how long that was.
  const isClockRight = gap >= -USUAL_TRANSIT && gap <= LONGEST_TRANSIT;
  const earliest = time - (isClockRight ? Math.max(gap, 0) : LONGEST_TRANSIT);
  return Math.max(goalTime, timeOf(goal)) >= earliest;
}

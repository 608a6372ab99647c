import type { Tally, TallyPlan } from "../counting/tally.js";
import type { Run } from "../database/event-log.js";
import { type Facts, factsOf, KIND } from "./facts.js";
import { createPeriods, FINEST_STEP, guessStep, type Periods } from "./periods.js";
import { type Places, type Room, roomFor, withCuts, withLargest } from "./room.js";
import type { Rows } from "./sql.js";
import type { Store } from "./store.js";
import { createSums } from "./sums.js";
import { FATE, usersOf } from "./users.js";

type Quota = keyof Omit<Room, "cuts">;

const namesIn = ({ planned, largest }: Places, seen: Set<string>): string[] => [
  ...new Set([...planned, ...[...(largest ?? seen)].sort()]),
];

/** Stops at the first name that finds no place, and says of which kind it is. */
async function countOnce(
  pages: AsyncIterable<Facts[]>,
  plan: TallyPlan,
  room: Room,
  periods: Periods,
): Promise<Tally | Quota> {
  const sums = createSums(plan, periods);
  const seen = {
    cohorts: new Set<string>(),
    goals: new Set<string>(),
    splits: new Set<string>(),
    segments: new Set<string>(),
  };
  function overflows(quota: Quota, name: string): boolean {
    const { planned, spare, largest } = room[quota];
    return !largest && !planned.includes(name) && seen[quota].add(name).size > spare;
  }

  for await (const page of pages) {
    for (const facts of page) {
      if (facts.kind === KIND.goal && overflows("goals", facts.name)) return "goals";
      if (facts.fate === FATE.counted) {
        if (overflows("cohorts", facts.arm)) return "cohorts";
        if (overflows("splits", facts.split)) return "splits";
        if (overflows("segments", facts.segment)) return "segments";
      }
      sums.add(facts);
    }
  }
  return {
    cohorts: namesIn(room.cohorts, seen.cohorts),
    goals: namesIn(room.goals, seen.goals),
    ...sums.total(),
  };
}

/** Cohorts and splits go together, since users who are over the limit of one still hold places in the other. */
async function ration(store: Store, users: Rows, room: Room, full: Quota): Promise<Room> {
  if (full === "goals") return withLargest(store, users, room, full);
  if (!room.cohorts.largest) {
    room = await withLargest(store, users, room, "cohorts");
    room = await withLargest(store, users, room, "splits");
  }
  return full === "segments" ? withLargest(store, users, room, full) : room;
}

/** What `counting/tally.ts` gives, counted by ClickHouse. As there, too many names or a break-down by number take more passes. */
export async function tallyIn(store: Store, run: Run, plan: TallyPlan): Promise<Tally> {
  const users = usersOf(store.local, run, plan);
  let room = roomFor(plan);
  let step = await guessStep(store, run);
  for (;;) {
    if (plan.by?.kind === "number") room = await withCuts(store, users, room);
    const periods = createPeriods(step);
    const pages = store.node.scan<Facts>(store.fromShards(factsOf(users, plan, room, step)));
    const counted = await countOnce(pages, plan, room, periods);
    if (typeof counted === "string") room = await ration(store, users, room, counted);
    else if (periods.isShortest()) return counted;
    else step = FINEST_STEP;
  }
}

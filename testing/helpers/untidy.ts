// Seeded events with everything that a real stream gets wrong.
export const NOW = Date.UTC(2026, 5, 1);
export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
export const EVEN = '{"a":5000,"b":5000}';

/** The last two sort one way by bytes and the other way in JavaScript. */
export const ODD = [
  "it's",
  'a"b',
  "back\\",
  "\\x41",
  "a`b",
  "tab\tline\n",
  "{x:String}",
  "%_",
  "'); --",
  "\uFFFD",
  "😀",
];
const PLANS = [
  "pro",
  "PRO",
  "Pro",
  "straße",
  "STRASSE",
  "",
  "(other)",
  "nul\0",
  "\ud800",
  "\udc00",
  "null",
  ...ODD,
];
const AGES = ["", " 7 ", "0x10", "1e3", "-0", "old", "Infinity", "0.1", "19.99"];
/** On both sides of each limit of `model/order.ts`. */
const GAPS = [0, 0, 0, 40, 900, -1000, -1001, 15_000, 15_001, -15_000, -15_001, 3_600_000, -DAY, null];
const DELAYS = [-15_001, -15_000, -1001, -1000, -40, -1, 0, 1, 500, DAY / 2, DAY / 2 + 1, 2 * DAY, 3 * DAY];

export function randomFrom(seed) {
  const next = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const below = (count) => Math.floor(next() * count);
  return { below, chance: (share) => next() < share, pick: (list) => list[below(list.length)] };
}

export function eventOf(run, fields) {
  const { user, goal = "", id = "1", cohort = "a", time = NOW - DAY, value = 0, forced = 0 } = fields;
  const { split = null, traits, gap = 0, sender = gap === null ? null : 1 } = fields;
  const details = { split, traits: traits ? JSON.stringify(traits) : null, clockGap: gap, sender };
  return { ...run, userId: user, goal, id, cohort, time, value, forced: !!forced, ...details };
}

/** `span` is the time over which users arrive, and `invented` how many unplanned names there are of each kind. */
export function untidyEvents(run, { seed, users, span, invented = 3 }) {
  const { below, chance, pick } = randomFrom(seed);
  const made = (prefix, count) => `${prefix}${pick(ODD)}${below(count)}`;
  const events = [];
  for (let index = 0; index < users; index++) {
    const user = `${pick(["", "u", ...ODD])}${index}`;
    const start = NOW - below(span);
    const add = (delay, fields) => {
      const gap = pick(GAPS);
      const time = start + delay + (Math.abs(gap) > 15_001 ? 0 : gap);
      const origin = { gap, ...(gap !== null && { sender: below(2) }) };
      const id = `${pick(ODD)}${below(1000)}${index % 2 ? ":0123456789abcdef" : ""}`;
      events.push(eventOf(run, { user, id, time, forced: Number(chance(0.005)), ...origin, ...fields }));
    };
    for (let count = pick([0, 1, 1, 1, 1, 2, 4]); count > 0; count--) {
      const attributes = {
        plan: chance(0.4) ? `plan ${below(invented * 10)}` : pick(PLANS),
        age: chance(0.2) ? pick(AGES) : String(below(9000) / 100),
        [ODD[0]]: String(below(3)),
        device: "bot",
      };
      const agent = {
        browser: pick(["Chrome", "Safari"]),
        device: chance(0.1) ? "bot" : pick(["mobile", undefined]),
      };
      add(pick([0, 0, 0, 5, 2000]), {
        cohort: chance(0.1) ? `${ODD[below(invented) % 3]}${below(invented)}` : pick(["a", "b"]),
        split: pick([EVEN, EVEN, null, `{"a":${below(invented * 2)},"b\\\\'":1}`]),
        traits: pick([undefined, agent, { attributes }, { ...agent, attributes }]),
      });
    }
    for (let count = index % 97 === 5 ? 140 : pick([0, 0, 1, 2, 5]); count > 0; count--) {
      const delay = chance(0.5) ? pick(DELAYS.filter((one) => one < span)) : below(span / 4);
      const other = invented > 3 ? made("g", 3) : pick(ODD);
      add(delay, {
        goal: pick(["buy", "buy", "buy", ODD[2], other]),
        value: pick([0, 0.1, 19.99, -19.99, 250, below(1e6) / 7]),
      });
    }
  }
  // A retry has the same key and another corrected time. Only the first to arrive may count.
  const retries = events
    .filter(() => chance(0.15))
    .map((event) => ({ ...event, time: event.time - 20_000, value: 3 }));
  return shuffled([...events, ...retries], below);
}

/** Shared goals and links for the users of these events, with repeats by every route, in no order. */
export function untidyShared(events, { seed, span }) {
  const { below, chance, pick } = randomFrom(seed);
  const items = [];
  const members = Array.from({ length: 150 }, (_, index) => `${pick(ODD)} member ${seed} ${index}`);
  let arrival = NOW * 1000;
  const goalOf = (userId, time, fields) => {
    const [clockGap, id] = [pick(GAPS) ?? 0, `${pick(ODD)}${below(40)}`];
    const named = { goal: pick(["buy", "buy", ODD[2], "unlisted"]), value: pick([0, 19.99, below(1e6) / 7]) };
    return { ...named, id, userId, accounts: {}, time, clockGap, sender: below(2), ...fields };
  };
  for (const { userId, goal, id, time } of events) {
    const near = () =>
      time + (chance(0.5) ? pick([...DELAYS, -HOUR, -HOUR - 1, -40 * DAY, 31 * DAY]) : below(span / 4));
    if (goal && chance(0.3)) items.push(goalOf(userId, near(), { goal, id: id.replace(/:.*/, "") }));
    if (goal) continue;
    for (let count = chance(0.003) ? 2300 : pick([0, 0, 1, 3]); count > 0; count--)
      items.push(goalOf(userId, near(), count > 3 ? { id: String(count) } : {}));
    if (chance(0.3))
      items.push(goalOf(pick([null, `other ${seed}`]), near(), { accounts: { [ODD[1]]: userId } }));
    for (let count = pick([0, 0, 0, 1, 2]); count > 0; count--) {
      const member = chance(0.5) ? pick(members) : `${userId} signed in`;
      items.push({
        userId: member,
        previousId: userId,
        time: chance(0.2) ? NOW : near(),
        arrival: arrival++,
      });
      items.push(goalOf(member, near()));
    }
  }
  return shuffled(
    items.filter(({ time }) => time <= NOW + DAY),
    below,
  );
}

const shuffled = (items, below) =>
  items
    .map((item) => [below(1e9), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

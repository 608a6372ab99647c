import { setImmediate as nextTurn } from "node:timers/promises";
import { createCore, followSettings, remember } from "@expt/runtime/core";
import fc from "fast-check";
import { expect } from "vitest";
import { compile } from "./settings.js";

// A model of servers that share a store. A list of steps, drawn from a seed, says what happens and in which order the
// servers' reads, writes and acknowledgements arrive. After each step, the store is compared with what it held before.

const EXPERIMENTS = ["e", "f"];
const USERS = ["ann", "bob"];
const DEVICES = ["phone", "laptop"];
const IDS = USERS.flatMap((user) => [user, ...DEVICES.map((device) => `${user}'s ${device}`)]);

const index = fc.nat(11);
const step = (kind, weight, fields = {}) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }),
});
const call = { server: index, method: fc.constantFrom("activate", "activate", "getVariation") };
const STEPS = fc.array(
  fc.oneof(
    step("visit", 8, { ...call, id: fc.constantFrom(...IDS) }),
    step("signIn", 4, { ...call, user: fc.constantFrom(...USERS), device: fc.constantFrom(...DEVICES) }),
    step("runOne", 14, { index }),
    step("runAll", 6),
    step("acknowledge", 5, { index }),
    step("failRead", 2, { index }),
    step("newSalt", 1),
  ),
  { minLength: 10, maxLength: 80, size: "max" },
);

const compiled = new Map();
/** Each server has weights of its own, as during a change of weights, so only the store can keep a cohort. */
function settingsOf(server, run) {
  const cohorts = ["a", "b", "c"].map((name, at) => ({ name, weight: Number(at === server) }));
  const experiments = Object.fromEntries(
    EXPERIMENTS.map((name) => [name, { cohorts, salt: `${name}${run}` }]),
  );
  const key = `${server} ${run}`;
  if (!compiled.has(key)) compiled.set(key, compile({ experiments }));
  return compiled.get(key);
}

const runOf = (record) => record && Number(record.salt.slice(1));
const notesOf = (record) => record?.metaData?.expt ?? {};

function expectNoStepBack(before, after) {
  expect(runOf(after), "the run").toBeGreaterThanOrEqual(runOf(before));
  expect(notesOf(after).earlierIds ?? []).toEqual(expect.arrayContaining(notesOf(before).earlierIds ?? []));
  if (runOf(after) > runOf(before)) return;
  expect({ ...after, metaData: undefined }).toMatchObject({ ...before, metaData: undefined });
  expect(notesOf(after).exposedAs, "the id of the events").toBe(notesOf(before).exposedAs);
  if (notesOf(before).heir) expect(notesOf(after).heir, "the heir").toBe(notesOf(before).heir);
}

async function play(steps, stores, { isSynchronous }) {
  const [waiting, acknowledgements, visits, links, writeFaults] = [[], [], [], [], []];
  let [run, stored, readsUntilFault, opening] = [0, new Map(), Infinity, undefined];

  /** An asynchronous store's calls wait until a step lets them through. */
  const held = (act) =>
    isSynchronous
      ? act()
      : new Promise((resolve, reject) => waiting.push(() => (async () => act())().then(resolve, reject)));

  const servers = stores.map((store, server) => {
    const read = (method) =>
      store[method] &&
      ((...args) => {
        // Only the reads that open a visit fail, so that the model knows which visits had no store.
        const visit = opening;
        const fails = visit && readsUntilFault-- === 0;
        if (fails) visit.hasFailed = true;
        return held(() => (fails ? JSON.parse("a failed read") : store[method](...args)));
      });
    const storage = {
      canMerge: store.canMerge,
      get: read("get"),
      getAll: read("getAll"),
      set: (...args) => held(() => store.set(...args)),
    };
    return createCore({
      settings: settingsOf(server, 0),
      timeout: 1e6,
      logger: { log: (entry) => entry.code !== "store-read-failed" && writeFaults.push(entry) },
      memory: remember({ storage }),
      follower: followSettings({
        settingsUrl: "https://host.example",
        pollInterval: 0,
        fetch: async () => Response.json(settingsOf(server, run)),
      }),
      sender(core) {
        core.sender = { send: (_, onSettled) => acknowledgements.push(onSettled) };
        return {};
      },
    });
  });

  function visit({ server, method }, id, previousId) {
    const atStart = stored;
    const current = { id, run, hasFailed: false };
    visits.push(current);
    opening = current;
    const loaded = servers[server % servers.length].loadUser(id, {}, { previousId });
    opening = undefined;
    current.done = loaded.then((user) => {
      const cohorts = EXPERIMENTS.map((name) => user[method](name));
      if (current.hasFailed) return;
      const isFirstVisit = visits.every(
        (other) => other === current || other.id !== id || other.run !== run || other.hasFailed,
      );
      for (const [at, name] of EXPERIMENTS.entries()) {
        const [own, visitors] = [id, previousId].map((whose) => atStart.get(`${whose} ${name}`));
        if (visitors) links.push([id, previousId]);
        const promised = [own, isFirstVisit ? visitors : undefined].find((record) => runOf(record) === run);
        if (promised && current.run === run) expect(cohorts[at], `the cohort of ${id}`).toBe(promised.cohort);
      }
    });
    // A broken promise is reported at the end, when `done` is awaited.
    current.done.catch(() => {});
  }

  const take = (list, at) => list.splice(at % (list.length || 1), 1)[0];
  const ACTIONS = {
    visit: (what) => visit(what, what.id),
    signIn: (what) => visit(what, what.user, `${what.user}'s ${what.device}`),
    runOne: (what) => take(waiting, what.index)?.(),
    runAll: () => Promise.all(waiting.splice(0).map((act) => act())),
    acknowledge: (what) => take(acknowledgements, what.index)?.(true),
    failRead: (what) => (readsUntilFault = what.index % 3),
    newSalt: () => (run++, Promise.all(servers.map((server) => server.refresh()))),
  };

  async function perform(what) {
    await ACTIONS[what.kind](what);
    await nextTurn();
    const keys = IDS.flatMap((id) => EXPERIMENTS.map((name) => [id, name]));
    const now = new Map(
      await Promise.all(keys.map(async (key) => [key.join(" "), await stores[0].get(...key)])),
    );
    for (const [key, before] of stored)
      if (before && JSON.stringify(before) !== JSON.stringify(now.get(key)))
        expectNoStepBack(before, now.get(key));
    stored = now;
  }

  await Promise.all(servers.map((server) => server.ready()));
  for (const what of steps) await perform(what);
  while (waiting.length + acknowledgements.length > 0)
    await perform({ kind: waiting.length > 0 ? "runAll" : "acknowledge", index: 0 });
  await Promise.all(visits.map(({ done }) => done));

  expect(writeFaults).toEqual([]);
  for (const [user, previousId] of links) {
    const listed = EXPERIMENTS.flatMap((name) => notesOf(stored.get(`${user} ${name}`)).earlierIds ?? []);
    expect(listed, `the earlier ids of ${user}`).toContain(previousId);
  }
  return { links: links.length, runs: run };
}

/**
 * Checks that nobody changes cohort within a run, that no link is lost, and that no record goes back.
 * `openStores(count)` gives that many stores on the same, empty data.
 */
export async function checkStoreModel(openStores, { numRuns, isSynchronous = false }) {
  const seen = { links: 0, runs: 0 };
  await fc.assert(
    fc.asyncProperty(STEPS, fc.constantFrom(2, 3), async (steps, count) => {
      const { links, runs } = await play(steps, await openStores(count), { isSynchronous });
      seen.links += links;
      seen.runs += runs;
    }),
    { numRuns },
  );
  // The steps must have reached what the model is about.
  expect(Math.min(seen.links, seen.runs)).toBeGreaterThan(numRuns / 4);
}

// The whole life of an A/A test, played through real clients against a real server whose clock the test moves.
import { createClient, memoryStorage } from "@expt/runtime";
import { vi } from "vitest";
import { KEYS, routesOf } from "./server.js";
import { compile } from "./settings.js";
import { DAY } from "./shared-goals.js";
import { startServer } from "../../packages/server/src/server.js";

const START = Date.UTC(2026, 0, 5);
const [LAST_VISIT, LAST_LOOK, VISITORS_A_DAY] = [22, 56, 80];
const LOOKS = [4, 8, 10, 12, 14, 16, 18, 20, 22, 24, 28, 32, 40, LAST_LOOK];

/** By day, what is published or done to the server: a ramp, two pauses, new weights, the finish and the retirement. */
const CHANGES = {
  0: { traffic: 30 },
  2: {},
  10: "pause",
  11: "lift",
  12: {
    cohorts: [
      { name: "a", weight: 40 },
      { name: "b", weight: 60 },
    ],
  },
  20: { status: "paused" },
  21: {},
  [LAST_VISIT]: { status: "finished", winner: "a" },
  30: null,
};

/**
 * Gives the results at each look. `story` is called at each visit with the visitor's id and cohort, the two clients, and
 * `after(days, action)`, by which it plans what that person does.
 */
export async function live({ db, goals, story, metric, hasStore = true }, random) {
  const goTo = (day) => vi.setSystemTime(START + Math.round(day * DAY));
  const settingsWith = (changes) => ({
    goals,
    metrics: { buy: { windowDays: 5, ...metric } },
    experiments: changes ? { e: { cohorts: ["a", "b"], goals: ["buy"], ...changes } } : {},
  });
  goTo(0);
  const server = await startServer({ ...KEYS, db, port: 0, rateLimit: 0 });
  const routes = routesOf(server.url);
  // A day's events are sent at its end, which is no fault of the sender's clock.
  const withoutSentAt = (body) => body && JSON.stringify({ events: JSON.parse(body).events });
  const options = {
    settings: compile(settingsWith({})),
    url: server.url,
    sdkKey: KEYS.sdkKey,
    batch: { size: 1000 },
    logger: { log() {} },
    fetch: (address, init) => fetch(address, { ...init, body: withoutSentAt(init.body) }),
  };
  await routes.publish(settingsWith(CHANGES[0]));
  const site = createClient({ ...options, ...(hasStore && { storage: memoryStorage() }) });
  const billing = createClient(options);
  await Promise.all([site.ready(), billing.ready()]);

  const agenda = Array.from({ length: LAST_LOOK }, () => []);
  const plan = (day, action) => agenda[Math.floor(day)]?.push({ day, action });
  for (let index = 0; index < LAST_VISIT * VISITORS_A_DAY; index++) {
    const [day, id] = [index / VISITORS_A_DAY, `visitor-${random().toString(36).slice(2)}`];
    plan(day, () => {
      const cohort = site.forUser(id).activate("e");
      const after = (days, action) => plan(day + days, action);
      if (cohort) story({ id, cohort, site, billing, after, random });
    });
  }

  const looks = [];
  for (const [day, actions] of agenda.entries()) {
    const change = CHANGES[day];
    if (typeof change === "string")
      await routes.admin("/v1/experiments/e/pause", { method: change === "pause" ? "PUT" : "DELETE" });
    else if (change !== undefined) await routes.publish(settingsWith(change));
    if (change !== undefined) await site.refresh();
    while (actions.length > 0) {
      const next = actions.sort((a, b) => b.day - a.day).pop();
      goTo(next.day);
      next.action();
    }
    goTo(day + 1);
    await Promise.all([site.flush(), billing.flush()]);
    if (LOOKS.includes(day + 1)) looks.push(await routes.results());
  }
  await Promise.all([site.close(), billing.close()]);
  await server.close();
  return looks;
}

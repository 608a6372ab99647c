import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { compile, everybodyIn, observedClient } from "#testing/settings";

const running = compile(everybodyIn("b"));
const paused = compile(everybodyIn("b", { status: "paused" }));
const HOUR = 3_600_000;
const never = () => new Promise(() => {});

let timers;
const killTimers = () => timers.mock.results.forEach(({ value }) => clearTimeout(value));

beforeEach(() => {
  vi.useFakeTimers();
  timers = vi.spyOn(globalThis, "setTimeout");
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

/** A client whose server takes 50 ms. `server.fault` may answer first. */
function connect(options) {
  const server = { settings: running, events: [], fault: undefined };
  const fetch = vi.fn(async (_, { body }) => {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const fault = await server.fault?.(body);
    if (body && !fault) server.events.push(...JSON.parse(body).events);
    return fault ?? Response.json(body ? {} : server.settings);
  });
  const handed = [];
  const waitUntil = (work) => handed.push(work);
  const observed = observedClient(running, {
    url: "http://127.0.0.1",
    sdkKey: "k",
    fetch,
    waitUntil,
    ...options,
  });

  /** Lets time pass until all that was handed over has settled, and then kills the request's timers. */
  async function endRequest() {
    while (handed.length > 0) await timeOf(Promise.all(handed.splice(0)));
    killTimers();
  }
  const cohort = () => observed.client.getVariationName("e", "u");
  return { ...observed, server, fetch, handed, endRequest, cohort };
}

/** Lets time pass until the work has settled, and says how much that took. */
async function timeOf(work) {
  let [isSettled, time] = [false, 0];
  void work.then(() => (isSettled = true));
  for (; !isSettled; time += 10) {
    expect(time).toBeLessThan(60_000);
    await vi.advanceTimersByTimeAsync(10);
  }
  return time;
}

/** Time passes, and no timer of an earlier request runs. */
function freezeFor(time) {
  killTimers();
  vi.advanceTimersByTime(time);
}

function slowStore() {
  const rows = new Map();
  const soon = (act) => new Promise((resolve) => setTimeout(() => resolve(act()), 100));
  return {
    rows,
    get: vi.fn((userId) => soon(() => rows.get(userId))),
    set: vi.fn((record) => soon(() => rows.set(record.userId, record))),
    getSettings: vi.fn(() => soon(() => undefined)),
    setSettings: vi.fn((cached) => soon(() => rows.set("settings", cached))),
  };
}

const spyOnClocks = () => [vi.spyOn(Date, "now"), vi.spyOn(performance, "now")];

describe("with waitUntil", () => {
  it("nothing starts when the client is made", async () => {
    const { rows, ...storage } = slowStore();
    const spies = [
      ...spyOnClocks(),
      ...Object.values(storage),
      timers,
      vi.spyOn(Math, "random"),
      vi.spyOn(crypto, "randomUUID"),
    ];
    const { fetch, handed } = connect({ storage });
    await Promise.resolve();
    for (const spy of [fetch, ...spies]) expect(spy).not.toHaveBeenCalled();
    expect([handed.length, rows.size]).toEqual([0, 0]);
  });

  it("what is handed over holds every send, write and fetch", async () => {
    const storage = slowStore();
    const { client, server, endRequest, logs } = connect({ storage });
    void client.loadUser("u").then((user) => [user.activate("e"), user.track("buy")]);
    await endRequest();
    expect(server.events.map(({ type }) => type)).toEqual(["exposure", "goal"]);
    expect(storage.rows.get("u")).toMatchObject({ cohort: "b", delivered: true });
    expect(storage.rows.get("settings").settings).toEqual(running);
    expect(logs).toEqual([]);
  });

  it("one that throws is logged, and the work goes on", async () => {
    const { client, server, codes } = connect({ waitUntil: () => JSON.parse("outside a request") });
    expect(client.activateExperiment("e", "u")).toBe("b");
    await vi.advanceTimersByTimeAsync(100);
    expect([server.events.length, codes()]).toEqual([1, ["listener-failed"]]);
  });

  it("a crowd of requests that fail does not put the retry past their time", async () => {
    const { client, server, endRequest } = connect({ settingsUrl: false });
    server.fault = () => new Response("", { status: 503 });
    for (let id = 0; id < 100; id++) {
      client.activateExperiment("e", id);
      await vi.advanceTimersByTimeAsync(20);
    }
    server.fault = undefined;
    await endRequest();
    expect(server.events).toHaveLength(100);
  });

  it("events that outlast their request go with the next use", async () => {
    const { client, server, endRequest, cohort } = connect({ settingsUrl: false });
    server.fault = never;
    client.activateExperiment("e", "u");
    await endRequest();
    server.fault = undefined;
    cohort();
    await endRequest();
    expect(server.events).toHaveLength(1);
  });

  it("a client that does not poll reads no clock to decide, even while events wait", async () => {
    const { client, endRequest, cohort } = connect({ pollInterval: 0 });
    cohort();
    await endRequest();
    client.activateExperiment("e", "u");
    await Promise.resolve();
    const clocks = spyOnClocks();
    expect([cohort(), client.forUser("v").explain("e").cohort]).toEqual(["b", "b"]);
    for (const clock of clocks) expect(clock).not.toHaveBeenCalled();
  });
});

describe.each([
  ["with waitUntil", {}],
  ["without waitUntil", { waitUntil: undefined }],
])("%s, when timers die", (_, options) => {
  it.each([0, -HOUR])("overdue settings come at the next use, with the clock moved by %i", async (step) => {
    const { client, server, fetch, cohort } = connect(options);
    await timeOf(client.ready());
    server.settings = paused;
    vi.setSystemTime(Date.now() + step);
    freezeFor(59_000);
    expect([cohort(), fetch.mock.calls.length]).toEqual(["b", 1]);
    freezeFor(2000);
    expect([cohort(), cohort(), fetch.mock.calls.length]).toEqual(["b", "b", 2]);
    await vi.advanceTimersByTimeAsync(100);
    expect(cohort()).toBe(null);
  });

  it("a look-up that never settled is done again", async () => {
    const { server, fetch, cohort } = connect(options);
    server.settings = paused;
    cohort();
    freezeFor(9000);
    expect([cohort(), fetch.mock.calls.length]).toEqual(["b", 1]);
    freezeFor(2000);
    cohort();
    await vi.advanceTimersByTimeAsync(100);
    expect(cohort()).toBe(null);
  });

  it("a flush sends what never settled again, and waits for no dead write", async () => {
    const { client, server, fetch } = connect({ ...options, settingsUrl: false, storage: slowStore() });
    client.activateExperiment("e", "u", {}, { userStorageData: [] });
    void client.flush();
    await vi.advanceTimersByTimeAsync(20);
    expect(fetch).toHaveBeenCalledOnce();
    freezeFor(11_000);
    expect(await timeOf(client.flush())).toBeLessThan(500);
    expect(server.events).toHaveLength(1);
  });

  it("a failed send is tried again though the clock goes back an hour", async () => {
    const { client, server } = connect({ ...options, settingsUrl: false });
    server.fault = () => new Response("", { status: 503 });
    client.activateExperiment("e", "u");
    await vi.advanceTimersByTimeAsync(1100);
    server.fault = undefined;
    vi.setSystemTime(Date.now() - HOUR);
    client.activateExperiment("e", "v");
    await vi.advanceTimersByTimeAsync(5000);
    expect(server.events.map(({ userId }) => userId)).toEqual(["u", "v"]);
  });

  it("a client without a server reads no clock to decide", () => {
    const clocks = spyOnClocks();
    expect(connect({ ...options, url: undefined }).cohort()).toBe("b");
    for (const clock of clocks) expect(clock).not.toHaveBeenCalled();
  });
});

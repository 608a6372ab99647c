import { createClient } from "@expt/runtime";
import { expect, it } from "vitest";
import { CLI, createProject, exec } from "#testing/project";
import { released } from "#testing/released";
import { KEY_VARIABLES, KEYS, onEachDatabase, serve } from "#testing/server";
import { compile, everybodyIn } from "#testing/settings";

const SETTINGS = everybodyIn("b");
const ask = (server, method, name = "e") =>
  server.admin(`/v1/experiments/${encodeURIComponent(name)}/pause`, { method });
const statusOn = async (server) => (await (await server.settings()).json()).experiments.e.status ?? "running";

onEachDatabase((newDatabase) => {
  it("a pause holds on every server, through publishes and restarts, until it is lifted", async () => {
    const db = await newDatabase();
    const [first, second] = [await serve(SETTINGS, { db }), await serve(SETTINGS, { db })];
    const before = Date.now();
    const pause = await (await ask(first, "PUT")).json();
    expect(pause).toEqual({
      experiment: "e",
      paused: true,
      since: expect.toSatisfy((time) => time >= before),
    });
    expect(await (await ask(second, "PUT")).json()).toEqual(pause);

    await second.publish({ experiments: {} });
    const edited = everybodyIn("a", { salt: "again" });
    expect(await (await second.publish(edited)).json()).toEqual({
      revision: 3,
      changed: true,
      paused: ["e"],
    });
    const restarted = await serve(everybodyIn("a"), { db });
    for (const server of [first, second, restarted]) {
      await expect.poll(() => statusOn(server)).toBe("paused");
      expect(await server.results()).toMatchObject({ status: "paused", pausedSince: pause.since });
    }

    expect(await (await ask(restarted, "DELETE")).json()).toEqual({
      experiment: "e",
      paused: false,
      since: null,
    });
    await expect.poll(async () => (await first.settings()).json()).toEqual(compile(everybodyIn("a")));
    expect(await second.results()).toMatchObject({ status: "running", pausedSince: null });
  });

  it("a pause by a publish outlasts a restart with the old file, and the server says so", async () => {
    const server = await serve(SETTINGS, { db: await newDatabase() });
    await server.publish(everybodyIn("b", { status: "paused" }));
    const logs = [];
    const restarted = await serve(SETTINGS, { db: server.db, log: (line) => logs.push(line) });
    await ask(restarted, "DELETE");
    expect([await statusOn(restarted), logs]).toEqual([
      "paused",
      [expect.stringMatching(/newer than .*compiled\.json/)],
    ]);
  });

  it("a name that would change nothing is refused, and a removed experiment's pause can be lifted", async () => {
    const odd = "a/b ?%é";
    const server = await serve(
      { experiments: { [odd]: SETTINGS.experiments.e } },
      { db: await newDatabase() },
    );
    for (const name of ["typo", "constructor", "a\0"])
      for (const method of ["PUT", "DELETE"]) expect((await ask(server, method, name)).status).toBe(404);
    expect(await (await ask(server, "PUT", odd)).json()).toMatchObject({ experiment: odd, paused: true });
    await server.publish({ experiments: {} });
    expect([(await ask(server, "DELETE", odd)).status, (await ask(server, "DELETE", odd)).status]).toEqual([
      200, 404,
    ]);
  });
});

it.for([
  ["the released runtime", "running", released.createClient, SETTINGS],
  [
    "the released runtime",
    "finished",
    released.createClient,
    everybodyIn("a", { status: "finished", winner: "b" }),
  ],
  ["the released runtime", "judged", released.createClient, everybodyIn("b", { decideBy: "buy" })],
  ["today's runtime", "running", createClient, SETTINGS],
])("%s stops a %s experiment at its next poll, and resumes it", async ([, , create, settings]) => {
  const server = await serve(settings);
  const client = create({ settings: compile(everybodyIn("a")), url: server.url, sdkKey: KEYS.sdkKey });
  await client.ready();
  const cohorts = [client.getVariationName("e", "u")];
  for (const method of ["PUT", "DELETE"]) {
    await ask(server, method);
    await client.refresh();
    cohorts.push(client.getVariationName("e", "u"));
  }
  await client.close();
  expect(cohorts).toEqual(["b", null, "b"]);
});

it("expt-codegen publish says that a pause still holds", async () => {
  const [server, { folder }] = [
    await serve(SETTINGS),
    createProject({ "experiments.json": everybodyIn("a") }),
  ];
  await ask(server, "PUT");
  const { code, output } = await exec(process.execPath, [CLI, "publish", "--url", server.url], {
    cwd: folder,
    env: KEY_VARIABLES,
  });
  expect([code, output]).toEqual([0, expect.stringContaining('"e" is still paused on the server')]);
});

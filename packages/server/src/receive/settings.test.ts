import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { CLI, createProject, exec, scratchFolder } from "#testing/project";
import { compiledFile, KEY_VARIABLES, KEYS, onEachDatabase, routesOf } from "#testing/server";
import { compile, fixture, model } from "#testing/settings";
import { forServer } from "../../../../codegen/src/settings/compile/for-server.js";
import { startServer } from "../server.js";

const ab = (more) => ({ cohorts: ["a", "b"], ...more });
const STAGED = { environments: ["staging", "production"], experiments: { e: ab() } };
const RULED = {
  experiments: {
    holdout: ab(),
    e: ab({ requires: { holdout: "b" } }),
    f: ab({ requires: { e: "b" }, status: "finished", winner: "a" }),
  },
};
const staged = (name) => forServer(model(STAGED).environments.get(name));

async function start(options) {
  const server = await startServer({
    ...KEYS,
    port: 0,
    db: join(scratchFolder(), "expt.db"),
    log() {},
    ...options,
  });
  onTestFinished(server.close);
  const routes = routesOf(server.url);
  const put = (settings) => routes.admin("/v1/settings", { method: "PUT", body: JSON.stringify(settings) });
  return { ...routes, put };
}

onEachDatabase((newDatabase) => {
  it("a database takes its first environment, and then refuses another or none", async () => {
    const db = await newDatabase();
    const settings = compiledFile(STAGED);
    const server = await start({ db, settings });
    const project = createProject({ "experiments.json": STAGED });
    const publish = (env) =>
      exec(process.execPath, [CLI, "publish", "--url", server.url, "--env", env], {
        cwd: project.folder,
        env: KEY_VARIABLES,
      });

    expect((await publish("staging")).stdout).toContain('(1 experiment, for "staging")');
    expect(await publish("production")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('environment "staging", but these settings are for "production"'),
    });
    const restarted = await start({ db, settings });
    expect((await restarted.publish(STAGED)).status).toBe(409);
    expect((await restarted.put(staged("staging"))).status).toBe(200);
    await expect(start({ db, settings: compiledFile(RULED) })).rejects.toThrow("these settings are for none");
    expect(await (await server.settings()).json()).toEqual(staged("staging"));
  });

  it("of two environments that arrive at once, one is taken", async () => {
    const db = await newDatabase();
    const servers = [await start({ db }), await start({ db })];
    const replies = await Promise.all(STAGED.environments.map((name, at) => servers[at].put(staged(name))));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  });
});

it("shows the true status, and a pause sets both and names the dependants", async () => {
  const server = await start({ settings: compiledFile(RULED) });
  const pause = async (name) =>
    (await server.admin(`/v1/experiments/${name}/pause`, { method: "PUT" })).json();
  expect([(await server.results("e")).status, (await server.results("f")).status]).toEqual([
    "running",
    "finished",
  ]);
  expect(await (await server.admin("/")).text()).not.toMatch(/>paused<|newer expt-server/);

  expect((await pause("holdout")).dependants).toEqual(["e", "f"]);
  expect(await pause("f")).not.toHaveProperty("dependants");
  expect((await (await server.settings()).json()).experiments).toMatchObject({
    e: { needs: { status: "running" } },
    f: { status: "paused", needs: { status: "paused" } },
  });
});

it("refuses rules that it cannot read", async () => {
  const server = await start();
  const good = compile(RULED);
  for (const fault of [
    { needs: { features: ["layers"], status: "running" } },
    { needs: { features: ["requires"], status: "finished" } },
    { requires: { holdout: "b" } },
    { bucketBy: 7 },
  ]) {
    const reply = await server.put({
      ...good,
      experiments: { ...good.experiments, e: { ...good.experiments.e, ...fault } },
    });
    expect((await reply.json()).error).toContain('The experiment "e" is malformed');
  }
  expect((await server.put({ ...good, environment: 7 })).status).toBe(400);
});

it("the released server refuses environments and rules by name, and takes the rest", async () => {
  const code = Buffer.from(fixture("released/server-settings.js.txt")).toString("base64");
  const { readSettings } = await import(`data:text/javascript;base64,${code}`);
  for (const settings of [staged("staging"), compile(RULED)])
    expect(() => readSettings(JSON.stringify(settings))).toThrow("(needs a newer expt-server)");
  expect(readSettings(JSON.stringify(compile(STAGED)))).toEqual(compile(STAGED));
});

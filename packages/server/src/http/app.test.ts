import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, it } from "vitest";
import { CLI, createProject, exec, scratchFolder } from "#testing/project";
import { compiledFile, exposure, KEY_VARIABLES, runServer, SERVER_CLI } from "#testing/server";
import { compile, everybodyIn } from "#testing/settings";

const settings = ["--settings", compiledFile(everybodyIn("a"))];
let server;
beforeAll(async () => void (server = await runServer(settings)));

describe("access", () => {
  it.each(["GET /v1/results/e", "PUT /v1/settings", "DELETE /v1/users/u", "GET /", "GET /experiment"])(
    "the SDK key cannot %s",
    async (route) => {
      const [method, path] = route.split(" ");
      const body = method === "PUT" ? JSON.stringify(compile(everybodyIn("b"))) : undefined;
      const headers = { authorization: "Bearer public", cookie: `expt_session=${Date.now() + 1e6}` };
      const reply = await fetch(`${server.url}${path}?key=public&name=e`, { method, body, headers });
      expect([reply.status, reply.headers.get("access-control-allow-origin")]).toEqual([401, null]);
    },
  );

  it("a sign-in can read, but not publish or erase", async () => {
    const signIn = (token) =>
      fetch(`${server.url}/sign-in`, { method: "POST", body: `token=${token}`, redirect: "manual" });
    expect((await signIn("public")).status).toBe(401);
    const headers = { cookie: (await signIn("secret")).headers.get("set-cookie").split(";")[0] };
    const status = async (method, path) => (await fetch(server.url + path, { method, headers })).status;
    expect([
      await status("GET", "/v1/results/e"),
      await status("PUT", "/v1/settings"),
      await status("DELETE", "/v1/users/u"),
    ]).toEqual([200, 401, 401]);
  });

  it("the public routes need the key, and answer other origins even then", async () => {
    const reply = await fetch(`${server.url}/v1/events?key=wrong`, { method: "POST", body: "{}" });
    expect([reply.status, reply.headers.get("access-control-expose-headers")]).toEqual([
      401,
      "etag, retry-after",
    ]);
    const { headers } = await fetch(`${server.url}/v1/settings`, {
      method: "OPTIONS",
      headers: { "access-control-request-headers": "if-none-match" },
    });
    expect([
      headers.get("access-control-allow-methods"),
      headers.get("access-control-allow-headers"),
    ]).toEqual(["GET", "if-none-match"]);
  });
});

describe("limits", () => {
  it.each([
    ["text that is not JSON", "{", 400],
    ["no list", '{"events":1}', 400],
    ["a bad sentAt", '{"sentAt":"now","events":[]}', 400],
    ["1,001 events", JSON.stringify({ events: Array(1001).fill(0) }), 413],
    ["over 1 MB", " ".repeat(2 ** 20 + 1), 413],
    ["over 1 MB once unpacked", gzipSync(" ".repeat(2 ** 24)), 413, { "content-encoding": "gzip" }],
  ])("a batch of %s is refused", async (_, body, status, headers) => {
    expect((await server.post(body, headers)).status).toBe(status);
  });

  it("malformed settings are refused by name, and change nothing", async () => {
    const reply = await server.admin("/v1/settings", {
      method: "PUT",
      body: '{"format":1,"experiments":{"x":{"cohorts":["a"]}}}',
    });
    expect((await reply.json()).error).toContain('The experiment "x" is malformed');
    expect(await (await server.settings()).json()).toEqual(compile(everybodyIn("a")));
  });

  it("too many requests get 429 with Retry-After", async () => {
    const limited = await runServer([...settings, "--rate-limit", "2"]);
    const replies = await Promise.all(Array.from({ length: 30 }, () => limited.settings()));
    expect(new Set(replies.map(({ status, headers }) => `${status} ${headers.get("retry-after")}`))).toEqual(
      new Set(["200 null", "429 1"]),
    );
    expect((await fetch(`${limited.url}/healthz`)).status).toBe(200);
  });
});

describe("the command", () => {
  it("needs no set-up, listens on loopback, and says where its keys are", async () => {
    const cwd = scratchFolder();
    const bare = await runServer(settings, { cwd, env: {} });
    const [sdkKey, token] = (
      await exec(process.execPath, [SERVER_CLI, "keys"], { cwd, env: {} })
    ).stdout.match(/(?<==)\S+/g);
    expect(bare.output).toMatch(
      new RegExp(`127\\.0\\.0\\.1.*${sdkKey}.*admin token is kept in the table expt_keys of ${cwd}`, "s"),
    );
    expect([bare.output.includes(token), statSync(join(cwd, "expt.db")).mode & 0o777]).toEqual([
      false,
      0o600,
    ]);
    expect(
      (await bare.admin("/v1/results/e", { headers: { authorization: `Bearer ${token}` } })).status,
    ).toBe(200);
  });

  it("answers a request under way before it stops", async () => {
    const stopping = await runServer(settings);
    const post = request(`${stopping.url}/v1/events?key=public`, {
      method: "POST",
      headers: { expect: "100-continue" },
    });
    await once(post, "continue");
    const exit = stopping.stop();
    await expect
      .poll(() =>
        stopping.settings().then(
          () => "open",
          () => "closed",
        ),
      )
      .toBe("closed");
    const [reply] = await once(post.end(JSON.stringify({ events: [exposure("u", "a")] })), "response");
    expect([reply.resume().statusCode, await exit]).toEqual([200, 0]);
  });

  it("leaves no trace of an erased user in the SQLite file", async () => {
    const cwd = scratchFolder();
    const { send, admin } = await runServer(settings, { cwd });
    const isOnDisk = () =>
      ["expt.db", "expt.db-wal"].some((name) => readFileSync(join(cwd, name)).includes("forget-me"));
    await send([exposure("forget-me", "a")]);
    expect(isOnDisk()).toBe(true);
    await admin("/v1/users/forget-me", { method: "DELETE" });
    expect(isOnDisk()).toBe(false);
  });

  it.each([
    [["--settings", "experiments.json"], "experiments.json: These are not compiled settings"],
    [["--db", "package.json"], "Cannot open the database package.json"],
    [["--db", "mysql://me:hunter2@127.0.0.1/x"], "Cannot open the database mysql://127.0.0.1/x"],
    [["--port", "http"], "Expected a whole number"],
  ])("explains %j", async (args, message) => {
    const { code, stderr } = await createProject({ "experiments.json": everybodyIn("a") }).node(
      SERVER_CLI,
      ...args,
    );
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  it("takes settings from expt-codegen publish", async () => {
    const [target, { folder }] = [
      await runServer([]),
      createProject({ "experiments.json": everybodyIn("b") }),
    ];
    const publish = (env) =>
      exec(process.execPath, [CLI, "publish", "--url", `${target.url}/`], { cwd: folder, env });
    expect(await publish({ EXPT_ADMIN_TOKEN: "public" })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("answered 401"),
    });
    expect(await publish(KEY_VARIABLES)).toMatchObject({
      code: 0,
      stdout: "Published revision 1 (1 experiment).\n",
    });
    expect(await (await target.settings()).json()).toEqual(compile(everybodyIn("b")));
  });
});

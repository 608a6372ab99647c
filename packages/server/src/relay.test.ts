import { expect, it } from "vitest";
import { collector } from "#testing/http";
import { compiledFile, runServer } from "#testing/server";
import { everybodyIn, observedClient } from "#testing/settings";
import { createRelay } from "./relay.js";

it("carries a client's settings and events to the server", async () => {
  const server = await runServer(["--settings", compiledFile(everybodyIn("b"))]);
  const [relay, unused] = [await runServer(["relay", "--upstream", server.url]), await collector()];
  const { client, logs } = observedClient(everybodyIn("a"), {
    url: unused.url,
    sdkKey: "public",
    proxyUrl: `${relay.url}/ab`,
  });
  await client.ready();
  await client.refresh();
  await client.close(client.activateExperiment("e", "u"));
  expect([(await server.results()).cohorts[1].users, logs, unused.requests]).toEqual([1, [], []]);
});

it("forwards only the public routes, without credentials", async () => {
  const upstream = await collector({});
  const relay = createRelay({ upstream: `${upstream.url}/base/` });
  const headers = { cookie: "a=1", authorization: "Bearer secret" };
  const status = async (method, path) =>
    (await relay(new Request(`http://127.0.0.1${path}`, { method, headers }))).status;
  expect([
    await status("PUT", "/v1/settings"),
    await status("GET", "/v1/results/e"),
    await status("GET", "/"),
    await status("GET", "//x/v1/settings?key=k&y=1"),
  ]).toEqual([405, 404, 404, 200]);
  expect(upstream.requests.map(({ url, headers }) => [url, headers.cookie, headers.authorization])).toEqual([
    ["/base/v1/settings?key=k", undefined, undefined],
  ]);
});

it.each([
  ["drops the connection", (_, response) => (response.destroy(), "handled"), 502, 8000],
  ["redirects", () => ({ status: 302, headers: { location: "/elsewhere" } }), 502, 8000],
  ["hangs", () => "handled", 504, 50],
])("reports an upstream that %s", async (_, fault, status, timeout) => {
  const upstream = Object.assign(await collector({}), { fault });
  const reply = await createRelay({ upstream: upstream.url, timeout })(
    new Request("http://127.0.0.1/v1/settings"),
  );
  expect([reply.status, reply.headers.get("access-control-allow-origin")]).toEqual([status, "*"]);
});

// A Worker that does with its client what each request's query says. `env.SETUP` says how the client is made.
import { env, waitUntil } from "cloudflare:workers";
import { createClient } from "@expt/runtime";
import { createCore, followSettings, remember, sendEvents } from "@expt/runtime/core";

const { settings, url, storeUrl, timeout, pollInterval, hasWaitUntil, isLazy, isInParts } = env.SETUP;

const storage = storeUrl && {
  get: async (userId) => (await fetch(`${storeUrl}/${userId}`)).json(),
  set: async (record) => {
    await (
      await fetch(`${storeUrl}/${record.userId}`, { method: "PUT", body: JSON.stringify(record) })
    ).text();
  },
};

function create() {
  const common = { settings, timeout, waitUntil: hasWaitUntil ? waitUntil : undefined };
  const server = { url, sdkKey: "k" };
  if (!isInParts) return createClient({ ...common, ...server, storage, pollInterval });
  return createCore({
    ...common,
    memory: remember({ storage }),
    sender: sendEvents(server),
    follower: followSettings({ ...server, pollInterval }),
  });
}

let client = isLazy ? undefined : create();

export default {
  async fetch(request) {
    client ??= create();
    const query = new URL(request.url).searchParams;
    let user;
    const steps = {
      ready: () => client.ready(),
      refresh: () => client.refresh(),
      flush: () => client.flush(),
      abandonFlush: () => void client.flush(),
      linger: () => scheduler.wait(30),
      load: async () => void (user = await client.loadUser(query.get("user"))),
      read: () => user.getVariation("e"),
      activate: () => user.activate("e"),
      track: () => user.track("buy"),
    };
    const answers = {};
    for (const step of query.get("steps").split(" ")) answers[step] = await steps[step]();
    return Response.json(answers);
  },
};

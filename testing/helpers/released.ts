import { createClient } from "@expt/runtime";
import { expect } from "vitest";
import { fixture } from "./settings.js";

const load = (name) =>
  import(`data:text/javascript;base64,${Buffer.from(fixture(`released/${name}.js.txt`)).toString("base64")}`);

/** The module `@expt/runtime` of the first release. */
export const released = await load("runtime");

export const releasedRuntimes = { first: released, second: await load("second/runtime") };

/** Each release's check of published settings, as a module with `readSettings`. */
export const releasedServers = {
  first: await load("server-settings"),
  second: await load("second/server-settings"),
};

const { options, published } = JSON.parse(fixture("released/client.json"));

/** The client that wrote the released data, made anew. Its requests stay in this process. */
function reopen(create, more) {
  const [fetched, events, logs] = [[], [], []];
  const client = create({
    ...options,
    ...more,
    logger: { log: (entry) => logs.push(entry) },
    async fetch(_, { method, headers, body }) {
      if (method === "POST") events.push(...JSON.parse(body).events);
      else fetched.push(headers["if-none-match"]);
      return Response.json(published, { headers: { etag: '"8"' } });
    },
  });
  return { client, fetched, events, logs };
}

/** Opens released data with today's runtime, adds to it, and opens that with the released one. */
export async function expectBothWays(storageOptions) {
  const today = reopen(createClient, storageOptions);
  await today.client.ready();
  expect([today.client.forUser("new", {}, { userStorageData: [] }).getVariation("e"), today.fetched]).toEqual(
    ["b", []],
  );
  for (const id of ["read", "delivered", "lost"]) {
    const user = await today.client.loadUser(id);
    expect([user.explain("e").reason, user.activate("e")]).toEqual(["stored", "b"]);
  }
  await today.client.refresh();
  await today.client.close();
  expect([today.events.map(({ userId }) => userId), today.fetched, today.logs]).toEqual([
    ["read", "lost"],
    ['"7"'],
    [],
  ]);

  const old = reopen(released.createClient, storageOptions);
  await old.client.ready();
  for (const id of ["read", "delivered", "lost", "new"]) {
    const user = await old.client.loadUser(id);
    expect([user.explain("e").reason, user.activate("e")]).toEqual(["stored", "b"]);
  }
  await old.client.close();
  expect([old.events.map(({ userId }) => userId), old.fetched, old.logs]).toEqual([["new"], [], []]);
}

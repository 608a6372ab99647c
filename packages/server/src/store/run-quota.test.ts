import { expect, it } from "vitest";
import { exposure, serve } from "#testing/server";
import { everybodyIn, userIds } from "#testing/settings";
import { MAX_UNPUBLISHED_RUNS } from "./run-quota.js";

const seenIn = (experiment, salt = experiment) => exposure("u", "a", { experiment, salt });

it("made-up names fill only their quota, and never displace a published run", async () => {
  const server = await serve(everybodyIn("a"));
  await server.sendAll([seenIn("e"), ...userIds(100).map((salt) => seenIn("e", salt))]);
  const madeUp = await server.send(userIds(1000).map((name) => seenIn(`a ${name}`)));
  expect(madeUp.accepted).toBe(MAX_UNPUBLISHED_RUNS - 100);
  expect(madeUp.rejected[0].reason).toContain("Publish the settings first");

  const replica = await serve(undefined, { db: server.db });
  const accepted = async (event) => (await replica.send([event])).accepted;
  expect([await accepted(seenIn("e", "next")), await accepted(seenIn("a user-1"))]).toEqual([0, 1]);
  await server.publish(everybodyIn("a", { salt: "next" }));
  expect([await accepted(seenIn("e", "next")), await accepted(seenIn("e"))]).toEqual([1, 1]);

  const { runs } = await replica.results();
  expect([runs.length, runs[0], runs.at(-1)]).toEqual([22, "next", "e"]);
  await server.publish({ experiments: {} });
  expect(await (await replica.admin("/")).text()).toContain('href="./experiment?name=e"');
});

import { expect, it } from "vitest";
import { historyOf } from "./history.js";

it("reads each revision once, and lets other work run in between", async () => {
  const cohorts = [{ name: "a", buckets: [[0, 9999]] }];
  const log = [];
  let newest = 3;
  const history = historyOf({
    current: async () => ({ revision: newest }),
    async from(revision) {
      log.push(revision);
      setImmediate(() => log.push("other work"));
      return {
        revision,
        created: revision,
        serverOnly: {},
        settings: { experiments: { [`e${revision}`]: { cohorts } } },
      };
    },
  });
  await Promise.all([history.update(), history.update()]);
  newest = 4;
  await history.update();
  expect(log).toEqual([1, 2, 3, 4].flatMap((revision) => [revision, "other work"]));
  expect(history.lastRevisionOf("e2")).toBe(2);
  expect(history.changesOf("e2").map(({ time, state }) => [time, state?.status])).toEqual([
    [2, "running"],
    [3, undefined],
  ]);
});

import { expect, it } from "vitest";
import { exposure, onEachDatabase, serve } from "#testing/server";
import { everybodyIn, userIds } from "#testing/settings";

const daysAgo = (days) => Date.now() - days * 86_400_000;
const seen = (id, experiment, salt, days) => exposure(id, "a", { experiment, salt, time: daysAgo(days) });

onEachDatabase((newDatabase) => {
  it("--keep-days deletes only the runs that have left the settings and fallen quiet", async () => {
    const settings = everybodyIn("a", { status: "paused" });
    const first = await serve(settings, { db: await newDatabase() });
    await first.sendAll([
      seen("u", "e", "e", 400),
      seen("u", "e", "earlier", 31),
      ...[seen("u", "fading", "fading", 400), seen("v", "fading", "fading", 29)],
      ...userIds(2100).map((id) => seen(id, "gone", "gone", 31)),
    ]);

    const logs = [];
    await serve(settings, { db: first.db, keepDays: 30, log: (line) => logs.push(line) });
    await expect
      .poll(() => logs)
      .toEqual([expect.stringContaining('"e" under the salt "earlier"'), expect.stringContaining('"gone"')]);
    const usersOf = async (path) => (await first.results(path)).cohorts?.[0].users;
    expect(await Promise.all(["e", "e?salt=earlier", "fading", "gone"].map(usersOf))).toEqual([
      1,
      undefined,
      2,
      undefined,
    ]);

    // The first server still knows the deleted run by its number, which must not have gone to the new one.
    await first.send([seen("u", "new", "new", 0), seen("late", "gone", "gone", 0)]);
    expect([await usersOf("new"), await usersOf("gone")]).toEqual([1, 1]);
  });
});

it.each([0, -1, NaN])("--keep-days refuses %d", async (keepDays) => {
  await expect(serve(undefined, { keepDays })).rejects.toThrow("--keep-days must be at least 1");
});

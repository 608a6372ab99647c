import { expect, it } from "vitest";
import { sharing } from "./sharing.js";

const RUN = { experiment: "e", salt: "e" };

it("six who ask together share one count, but not with another question or a later one", async () => {
  let counts = 0;
  const count = sharing(async () => ++counts);
  const together = [1, 2, 3, 4, 5, 6].map((now) => count(RUN, { now }));
  const others = [count({ ...RUN, salt: "old" }, { now: 1 }), count(RUN, { now: 1, by: { name: "device" } })];
  expect(await Promise.all([...together, ...others])).toEqual([1, 1, 1, 1, 1, 1, 2, 3]);
  expect(await count(RUN, { now: 1 })).toBe(4);
});

it("a count that fails is not kept", async () => {
  const answers = [() => Promise.reject(new Error("away")), async () => "counted"];
  const count = sharing(() => answers.shift()());
  await expect(count(RUN, {})).rejects.toThrow("away");
  expect(await count(RUN, {})).toBe("counted");
});

import { afterEach, expect, it, vi } from "vitest";
import { awaitRequest } from "./await-request.js";

// testing/next-visitors.heavy.test.ts builds real static pages. These are the errors that would fail its build.
const connection = vi.hoisted(() => vi.fn());
vi.mock("next/server.js", () => ({ connection }));
afterEach(() => vi.restoreAllMocks());

async function warningsFor(error) {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  connection.mockImplementation(() => Promise.reject(error));
  await expect(awaitRequest()).rejects.toBe(error);
  return warn.mock.calls.flat();
}

it("says which call of the app's is behind an error about connection()", async () => {
  const error = new Error('Route /about used `connection()` inside "use cache"');
  expect(await warningsFor(error)).toEqual([expect.stringMatching(/getUser\(\).*Static pages.*\/about/)]);
});

it("is silent when Next.js only ends a prerender", async () => {
  const error = Object.assign(new Error("The prerender is complete"), {
    digest: "HANGING_PROMISE_REJECTION",
  });
  expect(await warningsFor(error)).toEqual([]);
});

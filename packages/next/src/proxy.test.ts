import { NextRequest } from "next/server.js";
import { expect, test } from "vitest";
import { createProxy } from "./proxy.js";

test.each([
  [true, true],
  ["true", true],
  [false, false],
  ["false", false],
  [undefined, false],
  ["yes", true],
  ["no", false],
  ["0", false],
  [null, false],
])("with the consent %j, whether it sets the cookie is %j", async (answer, isSet) => {
  const response = await createProxy({ consent: () => answer })(new NextRequest("http://127.0.0.1/"));
  expect(response.cookies.has("expt_id")).toBe(isSet);
});

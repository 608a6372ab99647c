import { Readable } from "node:stream";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { serve } from "#testing/http";
import { DatabaseFailure } from "../../model/errors.js";
import { rowsIn } from "./answers.js";
import { collect, connect } from "./node.js";

const CAUSE = "Code: 241. DB::Exception: Memory limit exceeded. (MEMORY_LIMIT_EXCEEDED)";
const ROW = '{"user_id":"private"}\n';

async function nodeThatAnswers(reply) {
  const site = await serve(() => ({ body: "" }));
  const node = await connect(site.url);
  onTestFinished(node.close);
  site.answer = () => reply;
  return node;
}

describe.each([
  ["a query", (node) => node.ask("SELECT 1")],
  ["a scan", (node) => collect(node.scan("SELECT 1"))],
  ["a command", (node) => node.run("ALTER TABLE t DELETE WHERE 1")],
  ["an insert", (node) => node.insert("t", [{ id: "1" }])],
  ["an insert without rows", (node) => node.insert("t", [])],
])("%s fails on a 200 with", (_, use) => {
  it.each([
    ["an exception row", { body: `{"exception": "${CAUSE}"}\n` }, CAUSE],
    ["an exception row after others, with no line end", { body: `${ROW}{"exception": "${CAUSE}"}` }, CAUSE],
    ["plain text in the middle of a row", { body: `${ROW}{"user_id":"private${CAUSE}\n` }, CAUSE],
    [
      "an exception block",
      { body: `${ROW}\r\n__exception__\r\ntag\r\n${CAUSE}\n72 tag\r\n__exception__\r\n` },
      CAUSE,
    ],
    ["only a header", { headers: { "x-clickhouse-exception-code": "241" }, body: "" }, "without a message"],
    ["half a row", { body: `${ROW}{"user_id":"private` }, "cut short"],
    ["a proxy's page", { body: "<html>Sign in</html>" }, "holds an error"],
  ])("%s", async (_, reply, cause) => {
    const error = await use(await nodeThatAnswers(reply)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(DatabaseFailure);
    expect(error.message).toContain(cause);
    expect(error.message).not.toContain("private");
  });
});

it("reads the same rows wherever the answer is divided, also rows that quote an error", async () => {
  const rows = [{ user_id: "zoë 🙂" }, { user_id: `{"exception": "${CAUSE}"}\n` }, { n: 1 }];
  const bytes = Buffer.from(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(bytes.length)), async (places) => {
      const cuts = [0, ...places.sort((a, b) => a - b)];
      const stream = Readable.from(cuts.map((start, index) => bytes.subarray(start, cuts[index + 1])));
      expect(await collect(rowsIn(stream))).toEqual(rows);
    }),
    { seed: 1 },
  );
});

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { afterEach, describe, expect, it, vi } from "vitest";
import { serve } from "#testing/http";
import { scratchFolder } from "#testing/project";
import { main } from "../cli.js";
import { progressOn } from "./progress.js";
import { remoteAt } from "./remote.js";

const GOALS = {
  goals: [
    { name: "purchase", external: true },
    { name: "signup", external: false },
  ],
  bucketBy: ["accountId"],
};
const acceptAll = (events) => ({ body: { accepted: events.length, rejected: [] } });

afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllEnvs()));

/** Runs the command on a file with this content, against a stand-in that records the events. */
async function run(
  content,
  args = [],
  { goals = { body: GOALS }, onEvents = acceptAll, token = "secret" } = {},
) {
  const site = await serve(({ method, body }) =>
    method === "GET" ? goals : onEvents(JSON.parse(body).events),
  );
  const file = join(scratchFolder(), "rows.txt");
  writeFileSync(file, content);
  const [stdout, stderr] = [[], []];
  vi.stubEnv("EXPT_ADMIN_TOKEN", token);
  vi.spyOn(console, "log").mockImplementation((line) => stdout.push(line));
  vi.spyOn(console, "error").mockImplementation((line) => stderr.push(line));
  const code = await main(["node", "expt-server", "import", file, "--url", site.url, ...args]);
  const posts = site.requests.filter(({ method }) => method === "POST");
  const events = posts.flatMap(({ body }) => JSON.parse(body).events);
  return { code, stdout: stdout.join("\n"), stderr: stderr.join("\n"), posts, events };
}

const lines = (...all) => `${all.join("\n")}\n`;
const HEADER = "userId,goal,value,time";
const TIME = "2024-03-04T09:30:00Z";
const CLEAN = lines(
  HEADER,
  `u-1,purchase,49.9,${TIME}`,
  "zoë€,purchase,1234,2024-07-25T15:05:00Z",
  `u-1,purchase,49.9,${TIME}`,
);
const BERLIN = ["--timezone", "Europe/Berlin"];
const jsonLines = (...objects) => lines(...objects.map((object) => JSON.stringify(object)));

it("sends the rows oldest first, with ids that must never change", async () => {
  const { code, stdout, stderr, events, posts } = await run(CLEAN);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toContain("3 rows from 2024-03-04T09:30:00.000Z to 2024-07-25T15:05:00.000Z");
  expect(stdout).toContain("add up to 1,333.8.\nImported 3 rows.");
  expect(posts[0].headers.authorization).toBe("Bearer secret");
  expect(events.map((event) => JSON.stringify(event))).toMatchInlineSnapshot(`
    [
      "{"type":"goal","goal":"purchase","userId":"u-1","value":49.9,"time":1709544600000,"eventId":"import-EEQ29ClwIWZQg6MXJP87KS-1"}",
      "{"type":"goal","goal":"purchase","userId":"u-1","value":49.9,"time":1709544600000,"eventId":"import-EEQ29ClwIWZQg6MXJP87KS-2"}",
      "{"type":"goal","goal":"purchase","userId":"zoë€","value":1234,"time":1721919900000,"eventId":"import-w1lZqpHvbWLxmDOTl1059d-1"}",
    ]
  `);
});

describe("gives the clean file's events for", () => {
  it.each([
    ["a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["CR alone, and no last line end", CLEAN.trim().replaceAll("\n", "\r")],
    ["UTF-16 with tabs", iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
    ["big-endian UTF-16 without a mark", iconv.encode(CLEAN, "utf-16be")],
    ["Windows-1252", iconv.encode(CLEAN, "windows-1252")],
    [
      "titles and blank rows",
      `sep=,\n"Orders, by time\nGoal,purchase\n\n${CLEAN.replaceAll("\n", "\n,,,\n \n")}`,
    ],
    ["two files joined", CLEAN.replace("zoë", `\ufeff${HEADER}\nzoë`)],
    ["pipes with padding", CLEAN.replaceAll(",", " | ").replace("\n", "\n---+---+---+---\n")],
    [
      "a German spreadsheet",
      lines(
        "Notiz;Zeit;User ID;GOAL;Value;",
        '"a;\nb";04.03.2024 10:30;u-1;purchase;49,90 €;',
        '5" disk;04.03.2024 10:30;="u-1";purchase;49,90 €;',
        ";25.07.2024 17:05;zoë€;purchase;1.234 €;",
      ),
      [...BERLIN, "--column", "time=zeit"],
    ],
    [
      "an American one, whose last row settles the order of the dates",
      lines(
        "Customer,Amount,time",
        "u-1,$49.90,3/4/2024 10:30 AM",
        "u-1,$49.90,3/4/2024 10:30 AM",
        'zoë€,"$1,234",7/25/2024 5:05 PM',
      ),
      [...BERLIN, "--goal", "purchase", "--column", "user_id=Customer", "--column", "value=Amount"],
    ],
    [
      "JSON Lines",
      jsonLines(
        { user_id: "u-1", value: 49.9, time: Date.parse(TIME), eventId: null },
        { USER_ID: "u-1", value: "49.90", time: Date.parse(TIME) / 1000, other: [1] },
        { userId: "zoë€", value: 1234, time: "2024-07-25 15:05:00 UTC" },
      ),
      ["--goal", "purchase"],
    ],
  ])("%s", async (_, content, args) => {
    const { code, events } = await run(content, args);
    expect({ code, events }).toEqual({ code: 0, events: (await run(CLEAN)).events });
  });
});

it("gives overlapping files the same ids, however far apart identical rows lie", async () => {
  const rows = Array.from(
    { length: 4500 },
    (_, index) => `ü${index % 1500},purchase,1,${1.7e9 + (index % 1500)}\r`,
  );
  const idsOf = async (some) => (await run(lines(HEADER, ...some))).events.map(({ eventId }) => eventId);
  const [whole, part] = [new Set(await idsOf(rows)), await idsOf(rows.slice(2000).reverse())];
  expect(whole.size).toBe(4500);
  expect(new Set(part).size).toBe(2500);
  expect(part.filter((id) => !whole.has(id))).toEqual([]);
});

it("reads accounts, which do not change a user's derived id", async () => {
  const csv = lines("user_id,account_id,time", `7,acme,${TIME}`, `\\N,7,${TIME}`);
  const { events } = await run(csv, ["--goal", "purchase"]);
  expect(events.map(({ userId, bucketBy }) => ({ userId, bucketBy }))).toEqual([
    { userId: "7", bucketBy: { accountId: "acme" } },
    { userId: undefined, bucketBy: { accountId: "7" } },
  ]);
  const json = jsonLines({ userId: 7, time: TIME }, { bucketBy: { accountId: 7 }, time: TIME });
  expect((await run(json, ["--goal", "purchase"])).events).toEqual([
    { ...events[0], bucketBy: undefined },
    events[1],
  ]);
});

describe("sends nothing, and names the line and the cause of", () => {
  const withRow = (row) => `Title\r\n${HEADER}\r\n"two\r\nlines",purchase,1,${TIME}\r\n\r\n${row}\r\n`;
  it.each(
    [
      [`1.23E+11,purchase,1,${TIME}`, 'The userId "1.23E+11" was rounded to scientific notation'],
      [`1042.0,purchase,1,${TIME}`, "was written as a decimal number"],
      [`"1,042",purchase,1,${TIME}`, "thousands separators"],
      [`#N/A,purchase,1,${TIME}`, "stands for a missing value"],
      [`NULL,purchase,1,${TIME}`, "has no userId"],
      [`${"u".repeat(257)},purchase,1,${TIME}`, "longer than 256"],
      [`u\0,purchase,1,${TIME}`, "holds a NUL"],
      [`u,,1,${TIME}`, "has no goal"],
      [`u,purchase,2e15,${TIME}`, "lies outside ±1e+15"],
      [`u,purchase,1.234,${TIME}`, "may be 1.234 or 1234"],
      [`u,purchase,49,9,${TIME}`, "has 5 cells, but the header has 4"],
      ["u,purchase,4", "has 3 cells"],
      ["Total,,50,", "has no time"],
      ["u,purchase,1,2024-03-04 10:00", "--timezone"],
      ["u,purchase,1,1970-01-01T00:00:00Z", "too long ago"],
      ["u,purchase,1,2999-01-01T00:00:00Z", "more than a day ahead"],
      [`"u,purchase,1,${TIME}\nv,purchase,1,${TIME}`, "never closed"],
      [
        `"u,purchase,1,${TIME}\nv,purchase,1,${TIME}\nw",purchase,1,${TIME}`,
        "takes the next rows into one cell",
      ],
      [`"${"u".repeat(2 ** 21)}`, "has over 1,048,576 bytes"],
    ].map(([row, cause]) => [cause, row]),
  )("%s", async (cause, row) => {
    const { code, stderr, posts } = await run(withRow(row));
    expect({ code, posts }).toEqual({ code: 2, posts: [] });
    expect(stderr.split("rows.txt, line 6: ")[1]).toContain(cause);
  });

  it.each([
    [
      "line 4: The time",
      lines(
        HEADER,
        "u,purchase,1,13.1.2024 9:00Z",
        "u,purchase,1,1.13.2024 9:00Z",
        "u,purchase,1,1.2.2024 9:00Z",
      ),
    ],
    ['line 3: The value "€2" is in €', lines(HEADER, `u,purchase,$1,${TIME}`, `u,purchase,€2,${TIME}`)],
    [
      "line 2: The row has 5 cells",
      lines("userId,time,value,note", `u,${TIME},49,9,`),
      ["--goal", "purchase"],
    ],
    [
      'line 3: The userId "zoÃ«â‚¬" is in UTF-8',
      Buffer.concat([Buffer.from(CLEAN), Buffer.from(`é,purchase,1,${TIME}`, "latin1")]),
    ],
    ['line 2: The goal is "purchase", but --goal', CLEAN, ["--goal", "signup"]],
    ['line 1: There is no column "Amount"', CLEAN, ["--column", "value=Amount"]],
    [
      'line 1: There is no column for time. Name it with --column time=HEADER. The other columns are "paid"',
      CLEAN.replace("time", "paid"),
    ],
    ['line 1: "userId" and "user id" could both be', CLEAN.replace("value", "user id")],
    [
      "line 1: The userId 9007199254740992 is",
      `{"userId":9007199254740993,"goal":"purchase","time":"${TIME}"}`,
    ],
    ["line 3: The line is not JSON", `{"userId":1,"goal":"purchase","time":"${TIME}"}\n\n{"userId":2,`],
    [
      'There is no column "amount"',
      jsonLines({ userId: 1, goal: "purchase", time: TIME }),
      ["--column", "value=amount"],
    ],
    ["…and 5 more rows.", lines(HEADER, ...Array(15).fill("u,purchase,1,never"))],
    ["is a JSON array", "[\n{}]"],
    ["is compressed", gzipSync(CLEAN)],
    ["is empty", ""],
    ['"amount" is not a field', CLEAN, ["--column", "amount=value"]],
    ['--timezone "IST": expected', CLEAN, ["--timezone", "IST"]],
  ])("%s", async (message, content, args) => {
    const { code, stderr, posts } = await run(content, args);
    expect({ code, posts }).toEqual({ code: 2, posts: [] });
    expect(stderr).toContain(message);
  });
});

it.each([
  ['"signup" is not marked "external"', CLEAN.replaceAll("purchase", "signup")],
  ['Did you mean "purchase"?', CLEAN.replaceAll("purchase", "Purchse")],
  ['The shared goals are "purchase", "signup".', CLEAN.replaceAll("purchase", "renewal")],
  ['If one of "amount" holds it', CLEAN.replace("value", "amount")],
  ["same user, goal and eventId. Lines 2 and 4", CLEAN.replace("value", "event id")],
  ["Every time is midnight", CLEAN.replace(/T\d\d:\d\d/g, "T00:00")],
  ["read as Windows-1252", iconv.encode(CLEAN, "windows-1252")],
  ["Unicode NFD", CLEAN.normalize("NFD")],
  ["only zeros after their 15th digit", CLEAN.replace(/u-1|zoë€/g, "123456789012345000")],
  ["has no rows", lines(HEADER)],
])("warns in a dry run, which sends nothing: %s", async (warning, content) => {
  const { code, stderr, posts } = await run(content, ["--dry-run"]);
  expect({ code, posts }).toEqual({ code: 0, posts: [] });
  expect(stderr).toContain(warning);
});

describe("the server", () => {
  it("gets batches of at most 1,000 events and 1 MB", async () => {
    const rows = Array.from({ length: 2500 }, (_, index) => {
      const id = index < 1000 ? index : String(index).padEnd(256, "語");
      return `${id},${id},purchase,${1.7e9 + index}`;
    });
    const { events, posts } = await run(lines("userId,eventId,goal,time", ...rows));
    expect(events).toHaveLength(2500);
    expect(Math.max(...posts.map(({ body }) => JSON.parse(body).events.length))).toBe(1000);
    expect(Math.max(...posts.map(({ body }) => Buffer.byteLength(body)))).toBeLessThanOrEqual(1e6);
  });

  it.each([
    ["needs a newer expt-server", { goals: { status: 404 } }],
    ["does not accept the token", { goals: { status: 401 } }],
    ["Set EXPT_ADMIN_TOKEN", { token: "" }],
    ["answered 308: /elsewhere", { goals: { status: 308, headers: { location: "/elsewhere" } } }],
    ["does not answer as an expt server does", { onEvents: () => ({ body: "<html>" }) }],
    ["stopped after 0 of 3 rows", { onEvents: () => ({ body: { accepted: 1, rejected: [] } }) }],
    [
      "rows.txt, line 3: time: no",
      { onEvents: () => ({ body: { accepted: 2, rejected: [{ index: 2, reason: "time: no" }] } }) },
    ],
  ])("can fail the import: %s", async (message, server) => {
    expect(await run(CLEAN, [], server)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  async function sendThrough(faults) {
    const site = await serve((_, response) => {
      const fault = faults.shift() ?? acceptAll([{}]);
      return fault === "reset" ? void response.destroy() : fault;
    });
    const waits = [];
    const remote = remoteAt(site.url, "secret", async (ms) => waits.push(ms));
    return { outcome: await remote.send([{ line: 1, json: "{}" }]).catch(String), waits };
  }

  it("is asked again after a passing fault, with waits that grow or that it names", async () => {
    const later = (seconds) => ({ status: 429, headers: { "retry-after": seconds } });
    expect(await sendThrough([{ status: 503 }, "reset", later(7), later(9999)])).toEqual({
      outcome: { accepted: 1, rejected: [] },
      waits: [500, 1000, 7000, 30_000],
    });
  });

  it("is given up after eight tries, or at once if it refuses the batch", async () => {
    expect((await sendThrough(Array(8).fill({ status: 503 }))).outcome).toContain("tried 8 times");
    expect(await sendThrough([{ status: 413 }])).toEqual({
      outcome: expect.stringContaining("413"),
      waits: [],
    });
  });
});

it.each([
  [true, "\r\x1b[KSending: 25%\r\x1b[K"],
  [false, ""],
])("shows progress only on a terminal: %s", (isTTY, expected) => {
  let written = "";
  const progress = progressOn({ isTTY, write: (text) => (written += text) });
  progress.show("Sending", 0.25);
  progress.clear();
  expect(written).toBe(expected);
});

// `expt-server import` at two sizes, beside a program that only parses the same file. The events go to a
// stand-in that accepts and drops them, so that the figures are the importer's own.
import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { promisify } from "node:util";
import { fromRoot, median, scratchProject, times } from "./support.js";

const SIZES = [100_000, 1_000_000];
const ROUNDS = 3;
const STEP = 10_000;
const GOALS = { goals: [{ name: "purchase", external: true }], bucketBy: [] };
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;
const ONLY_PARSE = `require("fs").createReadStream(process.argv[1]).pipe(require("csv-parse").parse()).resume()`;

/** Rows in no order over 90 days, in local time and without ids. Every hundredth is there twice. */
function writeRows(file, count) {
  appendFileSync(file, "user_id,goal,value,time\n");
  for (let written = 0; written < count; written += STEP) {
    const rows = times(STEP * 0.99, () => {
      const time = new Date(Date.UTC(2024, 3, 1) + Math.random() * 90 * 86_400_000).toISOString();
      return `${randomUUID()},purchase,${(Math.random() * 200).toFixed(2)},${time.slice(0, 19)}\n`;
    });
    appendFileSync(file, [...rows, ...rows.slice(0, STEP * 0.01)].join(""));
  }
}

async function measure(args) {
  const start = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", REPORT_MEMORY, ...args], {
    cwd: fromRoot("packages/server"),
    env: { ...process.env, EXPT_ADMIN_TOKEN: "admin" },
  });
  return { seconds: (performance.now() - start) / 1000, megabytes: stdout.trim().split("\n").at(-1) / 1024 };
}

export default async function run() {
  let received = 0;
  const server = createServer(async (request, response) => {
    if (request.method === "GET") return response.end(JSON.stringify(GOALS));
    const { events } = await json(request);
    received += events.length;
    response.end(JSON.stringify({ accepted: events.length, rejected: [] }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const options = ["--url", `http://127.0.0.1:${server.address().port}`, "--timezone", "Europe/Berlin"];

  const [folder, table] = [scratchProject({}), {}];
  for (const size of SIZES) {
    const file = join(folder, `${size}.csv`);
    writeRows(file, size);
    const [imports, parses] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      received = 0;
      imports.push(await measure(["bin/expt-server.js", "import", file, ...options]));
      if (received !== size) throw new Error(`${received} of ${size} events arrived.`);
      parses.push(await measure(["-e", ONLY_PARSE, file]));
    }
    const middle = (samples, figure) => median(samples.map((sample) => sample[figure]));
    table[`${size.toLocaleString("en-US")} rows`] = {
      "import, s": +middle(imports, "seconds").toFixed(1),
      "parsing alone, s": +middle(parses, "seconds").toFixed(1),
      ratio: +(middle(imports, "seconds") / middle(parses, "seconds")).toFixed(1),
      "import's peak, MB": Math.round(middle(imports, "megabytes")),
      "parsing's peak, MB": Math.round(middle(parses, "megabytes")),
    };
  }
  server.close();
  console.table(table);
}

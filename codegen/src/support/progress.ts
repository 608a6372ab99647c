import { channel } from "node:diagnostics_channel";

// The compiler keeps the main thread busy for seconds at a time, so no timer would fire there. A worker draws instead.

const DELAY_MS = 2000;
const INTERVAL_MS = 250;
const STANDARD_ERROR = 2;

/** What the two threads share, so that the worker never draws once the report has begun. */
const State = { blank: 0, drawing: 1, drawn: 2, stopped: 3 };

const CLEAR_LINE = "\r\u001b[K";

/** The worker's program. It is text because the command is one bundled file. */
const DRAWER = `
const { writeSync } = require("node:fs");
const { parentPort, workerData: { state, title, columns } } = require("node:worker_threads");
const start = Date.now();
let step = title;
parentPort.on("message", (text) => (step = text));
function draw() {
  const before = Atomics.load(state, 0);
  if (before === ${State.stopped} || Atomics.compareExchange(state, 0, before, ${State.drawing}) !== before) return;
  try {
    const line = step + " (" + Math.round((Date.now() - start) / 1000) + " s)";
    writeSync(${STANDARD_ERROR}, ${JSON.stringify(CLEAR_LINE)} + line.slice(0, columns - 1));
  } finally {
    Atomics.store(state, 0, ${State.drawn});
    Atomics.notify(state, 0);
  }
}
setTimeout(() => setInterval(draw, ${INTERVAL_MS}), ${DELAY_MS});
`;

/** A channel, because the bundled entry point and the commands that it loads each have a copy of this module. */
const steps = channel("expt-codegen:step");

/** Names what the running command does now. It has no effect where no progress is shown. */
export const showStep = (text: string): void => steps.publish(text);

function stopDrawing(state: Int32Array): void {
  for (;;) {
    Atomics.wait(state, 0, State.drawing);
    const before = Atomics.load(state, 0);
    if (before === State.drawing || Atomics.compareExchange(state, 0, before, State.stopped) !== before)
      continue;
    if (before === State.drawn) process.stderr.write(CLEAR_LINE);
    return;
  }
}

/** Does the work. If it takes long, has a title and runs on a terminal, one line shows its step and time until it ends. */
export async function withProgress<Result>(
  title: string | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const { CI, TERM } = process.env;
  if (!title || CI || TERM === "dumb" || !process.stderr.isTTY) return work();
  const { Worker } = await import("node:worker_threads");
  const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData = { state, title, columns: process.stderr.columns || 80 };
  const worker = new Worker(DRAWER, { eval: true, execArgv: [], workerData });
  // A terminal that cannot be written to is no reason for the command to fail.
  worker.on("error", () => {}).unref();
  const showText = (text: unknown): void => worker.postMessage(text);
  steps.subscribe(showText);
  try {
    return await work();
  } finally {
    steps.unsubscribe(showText);
    stopDrawing(state);
    await worker.terminate();
  }
}

import { existsSync, unwatchFile, watchFile } from "node:fs";
import { sep } from "node:path";
import type { Connect, ViteDevServer } from "vite";
import { POLL_INTERVAL } from "../commands/generate.js";
import { realPath } from "../support/files.js";
import { attempt, type Failure } from "./attempt.js";
import type { Job } from "./options.js";

/**
 * Keeps the generated file and the overlay in step with the settings, until the server closes.
 * Returns a middleware that belongs after Vite's own.
 */
export async function follow(server: ViteDevServer, job: Job): Promise<Connect.ErrorHandleFunction> {
  const { config, moduleGraph, watcher, ws } = server;
  let failure: Failure | undefined;
  let runs = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  function show(): void {
    // Vite would keep the error for the next page, which may open only after the mend.
    if (!failure || ws.clients.size === 0) return;
    const { message, stack, plugin, id, loc } = failure;
    ws.send({ type: "error", err: { message, stack, plugin, id, loc } });
  }

  async function refresh(): Promise<void> {
    const before = failure;
    const wasMissing = !existsSync(job.out);
    failure = await attempt(job, config.logger);
    // Vite remembers that a file is missing, and sees no new one outside its root.
    if (wasMissing && !failure) watcher.add(realPath(job.out)).emit("add", realPath(job.out));
    if (failure && failure.message !== before?.message)
      config.logger.error(`[expt] ${failure.message}`, { timestamp: true });
    show();
    if (failure || !before) return;
    // A mend may change no module, and the page may never have loaded. The reload can outrun Vite's watcher.
    moduleGraph.onFileChange(realPath(job.out).split(sep).join("/"));
    ws.send({ type: "full-reload" });
  }

  /** Waits a moment, since some editors take the file away before they write it. */
  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(() => (runs = runs.then(refresh)), POLL_INTERVAL).unref();
  }

  // Polled as by `--watch`: Vite's watcher may be told to ignore a file, and loses a deleted one outside its root.
  const files = [job.settings, job.out];
  for (const file of files) watchFile(file, { interval: POLL_INTERVAL, persistent: false }, schedule);
  // No hook tells which server closes in a restart, and in middleware mode there is no HTTP server to listen to.
  const close = watcher.close.bind(watcher);
  watcher.close = async () => {
    for (const file of files) unwatchFile(file, schedule);
    clearTimeout(timer);
    await runs;
    await close();
  };

  ws.on("connection", show);
  // The hot update of any other file takes the overlay away.
  watcher.on(
    "change",
    (file) => failure && moduleGraph.getModulesByFile(file.split(sep).join("/")) && schedule(),
  );
  await (runs = refresh());

  // Without a generated file, Vite's complaint about the import would cover its cause.
  return (error, _request, _response, next) => next(failure && !existsSync(job.out) ? failure : error);
}

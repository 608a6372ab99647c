import type { LogCode, Logger, LogLevel } from "../model/log.js";
import { need } from "./check-options.js";
import { REMEMBERED_MESSAGES } from "./limits.js";
import { ignore, isPromise } from "./values.js";

export type Log = (code: LogCode, message: string, cause?: unknown) => void;

const LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];

const levelOf = (code: LogCode): LogLevel =>
  code === "request" ? "debug" : code === "events-dropped" || code === "call-failed" ? "error" : "warn";

/** Logs each fault once, and every request. The function that it gives never throws. */
export function createLog(logger: Logger = {}): Log {
  // Read each time, so that an app can turn it up while it runs.
  const lowest = (): number => LEVELS.indexOf(logger.level ?? "warn");
  need(lowest() >= 0, "logger.level is unknown");
  const said = new Set<string>();
  return (code, message, cause) => {
    const level = levelOf(code);
    if (LEVELS.indexOf(level) < lowest()) return;
    // A broken logger has nowhere to report to.
    attempt(() => {
      if (cause) message += ` (${cause})`;
      if (level !== "debug" && said.has(code + message)) return;
      if (said.size >= REMEMBERED_MESSAGES) said.clear();
      said.add(code + message);
      const entry = { level, code, message };
      return logger.log ? logger.log(entry) : console[level](`[expt] ${code}: ${message}`);
    }, ignore);
  };
}

/** Runs the app's own code, so that neither a throw nor a rejection gets past. */
export function guarded(log: Log, name: string, listener: () => unknown): void {
  attempt(listener, (error) => log("listener-failed", `In ${name}`, error));
}

function attempt(run: () => unknown, onFailure: (error: unknown) => void): void {
  try {
    const result = run();
    if (isPromise(result)) result.then(ignore, onFailure);
  } catch (error) {
    onFailure(error);
  }
}

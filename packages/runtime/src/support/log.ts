import type { LogCode, LogEntry, Logger, LogLevel } from "../model/log.js";
import { ignore, isPromise } from "./timers.js";

export type Log = (code: LogCode, message: string, cause?: unknown) => void;

export const LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];
const REMEMBERED_MESSAGES = 1000;

const toConsole = ({ level, code, message }: LogEntry): void => console[level](`[expt] ${code}: ${message}`);

const levelOf = (code: LogCode): LogLevel =>
  code === "request" ? "debug" : code === "events-dropped" || code === "call-failed" ? "error" : "warn";

/** Logs each fault once, and every request. Never throws. */
export function createLog(logger: Logger = {}): Log {
  const said = new Set<string>();
  return (code, message, cause) => {
    const level = levelOf(code);
    if (LEVELS.indexOf(level) < LEVELS.indexOf(logger.level ?? "warn")) return;
    try {
      if (cause !== undefined) message += ` (${String(cause)})`;
      if (level !== "debug") {
        if (said.has(code + message)) return;
        if (said.size >= REMEMBERED_MESSAGES) said.clear();
        said.add(code + message);
      }
      const result: unknown = (logger.log ?? toConsole).call(logger, { level, code, message });
      if (isPromise(result)) result.then(ignore, ignore);
    } catch {
      // A broken logger has nowhere to report to.
    }
  };
}

/** Runs the app's own code, so that neither a throw nor a rejection gets past. */
export function guarded(log: Log, code: LogCode, message: string, run: () => unknown): void {
  const fail = (error: unknown): void => log(code, message, error);
  try {
    const result = run();
    if (isPromise(result)) result.then(ignore, fail);
  } catch (error) {
    fail(error);
  }
}

import { afterAll, describe, it } from "vitest";
import {
  findProgram,
  freePort,
  launchPgBouncer,
  launchPostgres,
  startProgram,
  stopPrograms,
} from "./programs.js";
import { scratchFolder } from "./project.js";

export { findProgram, freePort, startProgram };
afterAll(stopPrograms);

/** `describe` for tests that need programs. Without one they are left out with a message, and in CI they fail. */
export function describeWith(programs, title, body) {
  const missing = [programs].flat().find((name) => !findProgram(name));
  if (!missing) return describe(title, body);
  it(title, ({ skip }) => {
    const message = `${missing} is not installed, so "${title}" cannot run`;
    if (process.env.CI) throw new Error(message);
    console.warn(message);
    skip(true, message);
  });
}

/** `restart` brings it back on the same port, with the same data. */
export async function startRedis(...more) {
  const port = await freePort();
  const args = [
    "--port",
    port,
    "--bind",
    "127.0.0.1",
    "--dir",
    scratchFolder(),
    "--appendonly",
    "yes",
    ...more,
  ];
  const start = () => startProgram(findProgram("redis-server"), args, { ready: /Ready to accept/ });
  let service = await start();
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    signal: (name) => service.child.kill(name),
    stop: () => service.stop(),
    restart: async () => void (service = await start()),
  };
}

export const startPgBouncer = (url, size) => launchPgBouncer(scratchFolder(), url, size);
export const startPostgres = () => launchPostgres(scratchFolder());

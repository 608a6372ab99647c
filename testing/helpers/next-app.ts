import { rmSync } from "node:fs";
import { shell, USER_ENV } from "./packed.js";
import { CLI, createProject, ROOT, scratchFolder } from "./project.js";
import { freePort, startProgram } from "./services.js";
import { fixture } from "./settings.js";

export const QUIET = { NEXT_TELEMETRY_DISABLED: "1" };

async function pack() {
  const folder = scratchFolder();
  const ours = ["runtime", "react", "next"].map((name) => `--filter ./packages/${name}`).join(" ");
  await shell(ROOT, `npx -y pnpm@10.34.10 ${ours} pack --pack-destination "${folder}"`);
  return folder;
}
let packed;

/** A Next.js app as a user has it: on the tarballs, outside the workspace, with the settings of the shop. */
export async function installNextApp(packages, files) {
  const app = createProject({
    "experiments.json": fixture("next-shop/experiments.json"),
    "package.json": { type: "module", scripts: { build: `node "${CLI}" && next build` } },
    "tsconfig.json": fixture("next-shop/tsconfig.json"),
    ...files,
  });
  rmSync(app.path("node_modules"), { recursive: true });
  const tarballs = `"${await (packed ??= pack())}"/*.tgz`;
  const others = "react@19 react-dom@19 typescript@5 @types/react@19 @types/node@20";
  await shell(app.folder, `npm install --prefer-offline --no-audit ${tarballs} ${packages} ${others}`);
  return app;
}

/** Runs `next start` on a build. */
export async function startNext(cwd, more) {
  const env = { ...USER_ENV, ...QUIET, ...more, PORT: await freePort() };
  // Next.js calls 127.0.0.1 "localhost" in a proxy, and would take a rewrite to that name for one to another server.
  const start = ["node_modules/next/dist/bin/next", "start", "--hostname", "localhost"];
  const args = ["--dns-result-order=ipv4first", ...start];
  const program = await startProgram(process.execPath, args, { cwd, env, ready: /Ready in/ });
  return Object.assign(program, { url: `http://127.0.0.1:${env.PORT}` });
}

// Packs every published package into the given folder. pnpm turns `workspace:` ranges into versions on the way.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const destination = resolve(process.argv[2]);
const root = fileURLToPath(new URL("..", import.meta.url));
const filters = ["--filter", "./codegen", "--filter", "./packages/*"];
execFileSync("npx", ["-y", "pnpm@10.34.10", ...filters, "pack", "--pack-destination", destination], {
  cwd: root,
  stdio: ["ignore", "ignore", "inherit"],
  shell: process.platform === "win32",
});
console.log(`Packed into ${destination}`);

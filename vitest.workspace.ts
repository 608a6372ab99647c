import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { TestProjectInlineConfiguration } from "vitest/config";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Tests that run in this process use the source. Those that start a program use the build. */
const alias = [
  { find: /^@expt\/runtime$/, replacement: fromRoot("packages/runtime/src/index.ts") },
  { find: /^@expt\/runtime\/(internal|vwo)$/, replacement: fromRoot("packages/runtime/src/$1.ts") },
  { find: /^#testing\/(.*)$/, replacement: fromRoot("testing/helpers/$1.ts") },
];

const folders = [
  "codegen",
  ...readdirSync(fromRoot("packages")).map((name) => `packages/${name}`),
  "testing",
];

export default folders.map((folder): TestProjectInlineConfiguration => ({
  resolve: { alias },
  test: {
    name: folder.replace("packages/", ""),
    include: [`${folder}/**/*.test.{ts,tsx}`],
    exclude: ["**/node_modules/**", "**/.scratch/**"],
    setupFiles: ["testing/helpers/setup.ts"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
}));

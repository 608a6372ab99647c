import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { TestProjectInlineConfiguration } from "vitest/config";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Tests that run in this process use the source. Those that start a program use the build. */
const alias = [
  { find: /^@expt\/runtime$/, replacement: fromRoot("packages/runtime/src/index.ts") },
  {
    find: /^@expt\/runtime\/(core|internal|rules|vwo)$/,
    replacement: fromRoot("packages/runtime/src/$1.ts"),
  },
  { find: /^#testing\/(.*)$/, replacement: fromRoot("testing/helpers/$1.ts") },
];

const folders = [
  "codegen",
  ...readdirSync(fromRoot("packages")).map((name) => `packages/${name}`),
  "testing",
];

const HEAVY = "**/*.heavy.test.{ts,tsx}";

/** `npm test` runs the quick suites, and `npm run test:heavy` those that would make it too slow. */
const SUITES = {
  quick: { files: "**/*.test.{ts,tsx}", without: [HEAVY], test: 120_000, hook: 300_000 },
  heavy: { files: HEAVY, without: [], test: 900_000, hook: 900_000 },
};

export default function projects(kind: keyof typeof SUITES): TestProjectInlineConfiguration[] {
  const suite = SUITES[kind];
  return folders.map((folder) => ({
    resolve: { alias },
    test: {
      name: folder.replace("packages/", ""),
      include: [`${folder}/${suite.files}`],
      exclude: ["**/node_modules/**", "**/.scratch/**", ...suite.without],
      setupFiles: ["testing/helpers/setup.ts"],
      testTimeout: suite.test,
      hookTimeout: suite.hook,
      expect: { poll: { timeout: 30_000, interval: 20 } },
    },
  }));
}

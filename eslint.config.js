import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import noImportCycles from "./scripts/no-import-cycles.js";

const PARTS = [
  "client",
  "consent",
  "events",
  "host",
  "panel",
  "preview",
  "remote",
  "rules",
  "storage",
  "testing",
  "vwo",
];
/** In the server, each of these folders imports only those before it. */
const STAGES = ["model", "metrics", "receive", "store", "count", "judge", "show"];

export default defineConfig(
  { ignores: ["**/dist/", "**/.scratch/", "**/.next/", "**/next-env.d.ts", "fixtures/retire/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["codegen/src/**", "packages/*/src/**"],
    ignores: ["**/*.test.*"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { expt: { rules: { "no-import-cycles": noImportCycles } } },
    rules: {
      "expt/no-import-cycles": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      eqeqeq: ["error", "always", { null: "ignore" }],
    },
  },
  {
    files: ["packages/runtime/src/**"],
    ignores: ["**/*.test.*"],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["node:*"] }],
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  STAGES.slice(0, -1).map((stage, index) => ({
    files: [`packages/server/src/${stage}/**`],
    ignores: ["**/*.test.*"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: STAGES.slice(index + 1).map((later) => `../**/${later}/*`) },
      ],
    },
  })),
  {
    // The core knows its parts only as interfaces.
    files: ["packages/runtime/src/{core,decide,model,support}/**"],
    ignores: ["**/*.test.*"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: ["node:*", ...PARTS.map((folder) => `../${folder}/*`)] },
      ],
    },
  },
);

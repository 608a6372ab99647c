import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/dist/", "**/.scratch/", "fixtures/retire/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["codegen/src/**", "packages/*/src/**"],
    ignores: ["**/*.test.*"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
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
);

import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import projects from "./vitest.workspace.js";

// vitest 4 does not look for the workspace file by itself.
export default defineConfig({ test: { projects: projects("quick"), maxWorkers: availableParallelism() } });

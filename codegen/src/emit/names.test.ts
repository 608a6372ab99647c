import { expect, test } from "vitest";
import { createProject } from "#testing/project";

test("the compiler's error for a misspelt experiment names the choices", async () => {
  const project = createProject({
    "experiments.json": { experiments: { map_size: { cohorts: ["a"] }, price: { cohorts: ["a"] } } },
    "src/main.ts": `import { createClient } from "@expt/runtime";
      import { type ExperimentName, settings } from "./experiments.gen.js";
      createClient({ settings }).forUser("u").activate("map_sise");
      createClient({ settings }).getVariationName("map_sise", "u");
      ((name: ExperimentName) => name)("map_sise");`,
  });
  await project.cli();
  for (const version of [5, 6, 7]) {
    const { output } = await project.tsc(version);
    expect(output.match(/of type '"map_size" \| "price"'/g), output).toHaveLength(3);
  }
});

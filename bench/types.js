import { CLI, interleaved, manyExperiments, node, scratchProject, times, TSC, tsconfig } from "./support.js";

const calls = times(2000, (index) => `inCohort("experiment_${index * 5}", "a_${index * 5}");`).join("\n");
const IMPORTS =
  'import { createClient } from "@expt/runtime";\nimport { settings } from "./src/experiments.gen.js";\n';
const UNTYPED = "declare const inCohort: (experiment: string, cohort: string) => boolean;\n";

export default function () {
  const folder = scratchProject({
    "experiments.json": manyExperiments(10_000),
    "typed.ts": `${IMPORTS}const { inCohort } = createClient({ settings }).forUser("u");\n${calls}`,
    "strings.ts": `${IMPORTS}${UNTYPED}${calls}`,
    "bare.ts": `${UNTYPED}${calls}`,
    ...Object.fromEntries(
      ["typed", "strings", "bare"].map((name) => [`${name}.json`, tsconfig(`${name}.ts`)]),
    ),
  });
  node([CLI], folder);
  const checking = (name) => () =>
    Number(
      /Check time:\s*([\d.]+)s/.exec(node([TSC, "-p", `${name}.json`, "--extendedDiagnostics"], folder))[1],
    );
  const { typed, strings, bare } = interleaved(5, {
    typed: checking("typed"),
    strings: checking("strings"),
    bare: checking("bare"),
  });
  console.log("Check time of 2,000 calls, in a project that holds the generated file for 10,000 experiments");
  console.log(`typed: ${typed} s; as strings: ${strings} s; ratio ${(typed / strings).toFixed(2)}`);
  console.log(`as strings, without the generated file: ${bare} s`);
}

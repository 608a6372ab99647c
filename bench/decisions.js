import { fromRoot, interleaved, node } from "./support.js";

const ROUNDS = 7;
const sampler =
  (...args) =>
  () =>
    // The last line, because some peers log.
    Number(
      node(["--expose-gc", fromRoot("bench/decisions/sample.js"), ...args])
        .trim()
        .split("\n")
        .at(-1),
    );

function compare(title, unit, contestants, ...args) {
  const results = interleaved(
    ROUNDS,
    Object.fromEntries(contestants.map((name) => [name, sampler(name, ...args)])),
  );
  const peer = "flagd" in results ? "flagd" : "GrowthBook";
  console.log(`\n${title}`);
  for (const [name, value] of Object.entries(results)) {
    const ratio = (results[peer] / value).toFixed(2);
    console.log(
      `  ${name.padEnd(30)}${value.toFixed(unit === "ms" ? 2 : 0).padStart(8)} ${unit}${ratio.padStart(8)} × ${peer}'s speed`,
    );
  }
}

export default function () {
  const ours = ["expt", "expt forUser + inCohort", "expt activation with onEvent"];
  const peers = ["flagd", "GrowthBook", "Featurevisor", "Optimizely", "VWO"];
  compare("Plain: three cohorts", "ns", ["bare hash", ...ours, ...peers], "plain");
  compare("Targeted: three attribute tests, 50% traffic", "ns", [...ours, ...peers], "targeted");
  for (const count of ["1000", "10000"]) {
    compare(
      `Start-up with ${count} experiments: parse, create, decide once`,
      "ms",
      ["expt", "GrowthBook"],
      "start-up",
      count,
    );
  }
}

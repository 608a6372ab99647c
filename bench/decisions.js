import { fromRoot, interleaved, node } from "./support.js";

const ROUNDS = 7;
const sampler = (...args) => () => Number(node(["--expose-gc", fromRoot("bench/decisions/sample.js"), ...args]));

function compare(title, unit, contestants, ...args) {
  const results = interleaved(ROUNDS, Object.fromEntries(contestants.map((name) => [name, sampler(name, ...args)])));
  console.log(`\n${title}`);
  for (const [name, value] of Object.entries(results)) {
    const ratio = (results.GrowthBook / value).toFixed(2);
    console.log(`  ${name.padEnd(30)}${value.toFixed(unit === "ms" ? 2 : 0).padStart(8)} ${unit}${ratio.padStart(8)} × GrowthBook's speed`);
  }
}

export default function () {
  const ours = ["expt", "expt forUser + inCohort", "expt activation with onEvent"];
  const peers = ["GrowthBook", "Featurevisor", "Optimizely", "VWO"];
  const chosen = (names) => names.filter((name) => name === "GrowthBook" || new RegExp(process.env.ONLY ?? "").test(name));
  compare("Plain: three cohorts", "ns", chosen(["bare hash", ...ours, ...peers]), "plain");
  compare("Targeted: three attribute tests, 50% traffic", "ns", chosen([...ours, ...peers]), "targeted");
  for (const count of ["1000", "10000"]) {
    compare(`Start-up with ${count} experiments: parse, create, decide once`, "ms", ["expt", "GrowthBook"], "start-up", count);
  }
}

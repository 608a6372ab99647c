import { rmSync } from "node:fs";
import { join } from "node:path";
import { CLI, interleaved, manyExperiments, node, scratchProject, seconds } from "./support.js";

function generating(count) {
  const folder = scratchProject({ "experiments.json": manyExperiments(count) });
  return () => {
    rmSync(join(folder, "src"), { recursive: true, force: true });
    return seconds(() => node([CLI], folder));
  };
}

export default function () {
  const { few, small, large } = interleaved(5, {
    few: generating(10),
    small: generating(1000),
    large: generating(10_000),
  });
  console.log(
    `10 experiments: ${few.toFixed(2)} s; 1,000: ${small.toFixed(2)} s; 10,000: ${large.toFixed(2)} s`,
  );
  console.log(`10,000 take ${(large / small).toFixed(1)} times as long as 1,000`);
}

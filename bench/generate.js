import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, fromRoot, interleaved, manyExperiments, node, scratchProject, seconds } from "./support.js";

const FEATUREVISOR = fromRoot("bench/peers/node_modules/@featurevisor/cli/bin.js");

const featureOf = ({ description, cohorts }) => `description: ${description}
tags: [all]
bucketBy: userId
variations:
${cohorts.map((name, index) => `  - value: ${name}\n    weight: ${index === 0 ? 34 : 33}\n`).join("")}environments:
  production:
    rules:
      - key: everyone
        segments: "*"
        percentage: 100
`;

function featurevisor({ experiments }) {
  const folder = scratchProject({
    "package.json": {},
    "featurevisor.config.js": 'module.exports = { environments: ["production"], tags: ["all"] };',
    "attributes/userId.yml": "description: The user\ntype: string\n",
    ...Object.fromEntries(
      Object.entries(experiments).map(([name, experiment]) => [
        `features/${name}.yml`,
        featureOf(experiment),
      ]),
    ),
  });
  const args = [FEATUREVISOR, "generate-code", "--language", "typescript", "--out-dir", "src"];
  return () => seconds(() => node(args, folder));
}

/** Times a run that follows `prepare`, and checks that it did what is being timed. */
function expt(settings, outcome, prepare = () => {}) {
  const folder = scratchProject({ "experiments.json": settings });
  node([CLI], folder);
  return () => {
    prepare(folder);
    return seconds(() => {
      const output = node([CLI], folder);
      if (!output.includes(outcome)) throw new Error(`Expected "${outcome}", but got: ${output}`);
    });
  };
}

/** Changes the traffic of the last experiment, which leaves the most to compare before the change is found. */
function editing(settings) {
  const edited = structuredClone(settings);
  const last = edited.experiments[Object.keys(edited.experiments).sort().at(-1)];
  return (folder) => {
    last.traffic = last.traffic === 50 ? 60 : 50;
    writeFileSync(join(folder, "experiments.json"), JSON.stringify(edited, null, 2));
  };
}

const fromNothing = (count) =>
  expt(manyExperiments(count), "Wrote", (folder) => rmSync(join(folder, "src"), { recursive: true }));

export default function () {
  for (const count of [3, 1000]) {
    const settings = manyExperiments(count);
    const { peer, edited, unchanged } = interleaved(11, {
      peer: featurevisor(settings),
      edited: expt(settings, "Wrote", editing(settings)),
      unchanged: expt(settings, "up to date"),
    });
    const beside = (time) => `${time.toFixed(2)} s (${(time / peer).toFixed(2)} times)`;
    console.log(
      `${count} experiments: Featurevisor ${peer.toFixed(2)} s; after an edit ${beside(edited)}; unchanged ${beside(unchanged)}`,
    );
  }
  const { small, large } = interleaved(5, { small: fromNothing(1000), large: fromNothing(10_000) });
  console.log(
    `10,000 experiments: ${large.toFixed(2)} s, ${(large / small).toFixed(1)} times the ${small.toFixed(2)} s of 1,000`,
  );
}

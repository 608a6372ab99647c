// Usage: node bench/run.js [suite…]. Every figure stands beside a peer or a baseline from the same run.
import { cpus } from "node:os";

const SUITES = [
  "decisions",
  "size",
  "generate",
  "types",
  "project",
  "retire",
  "server",
  "import",
  "clickhouse",
  "goals",
  "stalls",
];
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SUITES.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are ${SUITES.join(", ")}.`);
  process.exit(2);
}

console.log(`Node.js ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
for (const name of asked.length > 0 ? asked : SUITES) {
  console.log(`\n## ${name}`);
  await (await import(`./${name}.js`)).default();
}

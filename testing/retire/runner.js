// Runs the bundles that are named as arguments, one after the other, and prints each one's output as JSON.
import { basename } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";

const outputs = {};
let output;

function record(...values) {
  if (output.length > 10_000) throw new Error("This loop does not end");
  output.push(values.map((value) => inspect(value, { depth: null, breakLength: Infinity })).join(" "));
}
console.log = console.warn = console.error = record;
const crashed = (error) => output.push(`crashed: ${error}`);
process.on("unhandledRejection", crashed);

for (const file of process.argv.slice(2)) {
  output = outputs[basename(file, ".js")] = [];
  await import(pathToFileURL(file)).catch(crashed);
  // Whatever the program left pending belongs to its output, not to the next one's.
  await setImmediate();
}
process.stdout.write(JSON.stringify(outputs));

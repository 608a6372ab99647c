import {
  CLI,
  interleaved,
  manyExperiments,
  node,
  scratchProject,
  seconds,
  times,
  TSC,
  tsconfig,
} from "./support.js";

const FILES = 2000;
const EXPERIMENTS = 200;

/** About 35 lines of ordinary code, which imports another module and uses one experiment. */
const moduleText = (index) => `import { client } from "./client.js";
import { total as earlierTotal } from "./module${index >> 1}.js";

export interface Line { sku: string; price: number; count: number; tags: string[] }
export type Order = { kind: "open"; lines: Line[] } | { kind: "paid"; lines: Line[]; paidAt: Date };

export function total(order: Order): number {
  return order.lines.filter((line) => line.count > 0).reduce((sum, { price, count }) => sum + price * count, 0);
}

export class Basket {
  private readonly lines = new Map<string, Line>();

  add(line: Line): this {
    const known = this.lines.get(line.sku);
    this.lines.set(line.sku, known ? { ...known, count: known.count + line.count } : line);
    return this;
  }

  async pay(userId: string): Promise<Order> {
    const user = await client.loadUser(userId);
    const order: Order = { kind: "paid", lines: [...this.lines.values()], paidAt: new Date() };
    const value = Math.max(total(order), earlierTotal(order));
    if (user.inCohort("experiment_${index % EXPERIMENTS}", "control")) order.lines.sort((a, b) => a.sku.localeCompare(b.sku));
    user.trackGoal("experiment_${index % EXPERIMENTS}", "purchase", { value });
    return order;
  }

  labels(): string[] {
    return Array.from(this.lines.values(), ({ sku, tags }) => \`\${sku.toUpperCase()}: \${tags.join(", ")}\`);
  }
}
`;

export default function () {
  const folder = scratchProject({
    "experiments.json": manyExperiments(EXPERIMENTS),
    "tsconfig.json": tsconfig("src"),
    "src/client.ts": `import { createClient } from "@expt/runtime";
      import { settings } from "./experiments.gen.js";
      export const client = createClient({ settings });`,
    ...Object.fromEntries(times(FILES, (index) => [`src/module${index}.ts`, moduleText(index)])),
  });
  node([CLI], folder);
  const found = Object.values(
    JSON.parse(node([CLI, "usages", "--format", "json"], folder)).experiments,
  ).flat();
  if (found.length !== 2 * FILES) throw new Error(`usages found ${found.length} calls`);

  const timing =
    (...args) =>
    () =>
      seconds(() => node(args, folder));
  const { tsc, ...ours } = interleaved(5, {
    tsc: timing(TSC),
    check: timing(CLI, "check", "--strict"),
    usages: timing(CLI, "usages"),
  });
  console.log(`A project of ${FILES} files. tsc: ${tsc.toFixed(2)} s`);
  for (const [name, time] of Object.entries(ours))
    console.log(`${name}: ${time.toFixed(2)} s; ratio ${(time / tsc).toFixed(2)}`);
}

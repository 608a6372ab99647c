// A generated React workspace, whose packages import one another's source.
import { manyExperiments, times } from "../support.js";

const EXPERIMENTS = 12;
const FEATURES = ["catalog", "checkout", "account", "admin"];
const SCREENS_PER_FEATURE = 55;

export const PACKAGES = ["flags", "ui", ...FEATURES];

const FLAGS = `import { createBindings } from "@expt/react";
import { createClient } from "@expt/runtime";
import { settings } from "./experiments.gen.js";

export const client = createClient({ settings });
export const { ExperimentsProvider, useVariation, useInCohort, useTrackGoal } = createBindings(settings);
`;

const UI = `import type { ComponentProps, ReactNode } from "react";

export function Button({ tone = "plain", ...rest }: ComponentProps<"button"> & { tone?: "plain" | "loud" }) {
  return <button data-tone={tone} {...rest} />;
}

export interface Column<Row> { key: keyof Row & string; title: string; show?: (row: Row) => ReactNode }

export function Table<Row extends { id: string }>({ rows, columns }: { rows: readonly Row[]; columns: Column<Row>[] }) {
  return (
    <table>
      <thead><tr>{columns.map(({ key, title }) => <th key={key}>{title}</th>)}</tr></thead>
      <tbody>
        {rows.map((row) => <tr key={row.id}>{columns.map(({ key, show }) => <td key={key}>{show?.(row) ?? String(row[key])}</td>)}</tr>)}
      </tbody>
    </table>
  );
}
`;

const model = (index) => `import { z } from "zod";

export const schema${index} = z.object({
  id: z.string(),
  title: z.string().min(1),
  price: z.number().nonnegative(),
  state: z.enum(["open", "paid", "state_${index}"]),
  tags: z.array(z.object({ name: z.string(), weight${index}: z.number().optional() })),
});
export type Item${index} = z.infer<typeof schema${index}>;

export async function load${index}(query: string, signal: AbortSignal): Promise<Item${index}[]> {
  const response = await fetch(\`/api/${index}?\${new URLSearchParams({ query })}\`, { signal });
  if (!response.ok) throw new Error(response.statusText);
  return z.array(schema${index}).parse(await response.json());
}

export const total${index} = (items: readonly Item${index}[]) =>
  items.filter(({ state }) => state !== "open").reduce((sum, { price }) => sum + price, 0);
`;

const hook = (index) => `import { useCallback, useEffect, useMemo, useReducer, useState } from "react";
import { type Item${index}, load${index}, total${index} } from "./model${index}.js";

type Action = { type: "loaded"; items: Item${index}[] } | { type: "removed"; id: string };

const reduce = (items: Item${index}[], action: Action) =>
  action.type === "loaded" ? action.items : items.filter(({ id }) => id !== action.id);

export function useItems${index}(query: string) {
  const [items, dispatch] = useReducer(reduce, []);
  const [error, setError] = useState<string>();
  useEffect(() => {
    const controller = new AbortController();
    load${index}(query, controller.signal)
      .then((loaded) => dispatch({ type: "loaded", items: loaded }))
      .catch((cause) => setError(String(cause)));
    return () => controller.abort();
  }, [query]);
  const total = useMemo(() => total${index}(items), [items]);
  const remove = useCallback((id: string) => dispatch({ type: "removed", id }), []);
  return { items, error, total, remove };
}
`;

/** Every other screen takes part in an experiment. */
function screen(index) {
  const number = (index >> 1) % EXPERIMENTS;
  const [imports, setUp, onBuy] =
    index % 2 === 0
      ? [
          'import { useInCohort, useTrackGoal } from "@shop/flags";\n',
          `const isNew = useInCohort("experiment_${number}", "a_${number}");\n  const trackGoal = useTrackGoal();`,
          `trackGoal("experiment_${number}", "purchase", { value: total });`,
        ]
      : ["", "const isNew = items.length > 3;", "console.log(total);"];
  return `import { useState } from "react";
import { Button, Table } from "@shop/ui";
${imports}import { useItems${index} } from "./use-items${index}.js";

const summarize = (count: number) => \`\${count.toLocaleString()} items\`;

export function Screen${index}({ heading, onDone }: { heading: string; onDone(total: number): void }) {
  const [query, setQuery] = useState("");
  const { items, error, total, remove } = useItems${index}(query.trim());
  ${setUp}
  function buy() {
    ${onBuy}
    onDone(total);
  }
  if (error) return <p role="alert">{error}</p>;
  return (
    <section className={isNew ? "wide" : "narrow"}>
      <h2>{heading}</h2>
      <form onSubmit={(event) => event.preventDefault()}>
        <input value={query} onChange={({ target }) => setQuery(target.value)} />
      </form>
      {!isNew && <small>{summarize(items.length)}</small>}
      <Table
        rows={items}
        columns={[
          { key: "title", title: "Title" },
          { key: "price", title: "Price", show: ({ price }) => <b>{price.toFixed(2)}</b> },
          { key: "tags", title: "Tags", show: ({ tags }) => tags.map(({ name }) => name).join(", ") },
          { key: "id", title: "", show: ({ id }) => <Button onClick={() => remove(id)}>Remove</Button> },
        ]}
      />
      <Button tone={isNew ? "loud" : "plain"} onClick={buy}>Buy</Button>
    </section>
  );
}
`;
}

function feature(name, position) {
  const indexes = times(SCREENS_PER_FEATURE, (index) => position * SCREENS_PER_FEATURE + index);
  const exports = indexes.map((index) => `export { Screen${index} } from "./screen${index}.js";\n`);
  return [
    [`packages/${name}/src/index.tsx`, exports.join("")],
    ...indexes.flatMap((index) => [
      [`packages/${name}/src/model${index}.ts`, model(index)],
      [`packages/${name}/src/use-items${index}.ts`, hook(index)],
      [`packages/${name}/src/screen${index}.tsx`, screen(index)],
    ]),
  ];
}

const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "react-jsx",
  types: [],
  skipLibCheck: true,
  noUnusedLocals: true,
};

const referencesTo = (names, from) => names.map((name) => ({ path: `${from}/${name}` }));

/** The two usual ways to set up TypeScript in a workspace, each with its configs and the way to run `tsc` on it. */
export const LAYOUTS = {
  "one tsconfig.json": {
    tscArguments: [],
    configs: {
      "tsconfig.json": { compilerOptions: { ...OPTIONS, noEmit: true }, include: ["packages/*/src"] },
    },
  },
  "project references": {
    tscArguments: ["--build", "--force"],
    configs: {
      "tsconfig.json": { files: [], references: referencesTo(PACKAGES, "packages") },
      ...Object.fromEntries(
        PACKAGES.map((name) => [
          `packages/${name}/tsconfig.json`,
          {
            compilerOptions: {
              ...OPTIONS,
              composite: true,
              emitDeclarationOnly: true,
              rootDir: "src",
              outDir: "dist",
            },
            include: ["src"],
            references: referencesTo(FEATURES.includes(name) ? ["flags", "ui"] : [], ".."),
          },
        ]),
      ),
    },
  },
};

export const workspaceFiles = () => ({
  "package.json": { type: "module", workspaces: ["packages/*"] },
  "experiments.json": manyExperiments(EXPERIMENTS),
  ...Object.fromEntries(
    PACKAGES.map((name) => [
      `packages/${name}/package.json`,
      { name: `@shop/${name}`, type: "module", exports: "./src/index.tsx" },
    ]),
  ),
  "packages/flags/src/index.tsx": FLAGS,
  "packages/ui/src/index.tsx": UI,
  ...Object.fromEntries(FEATURES.flatMap(feature)),
});

import { quote, quoteSome, RowProblem } from "./problems.js";

/** What one row holds for each field, before it is checked. In CSV it is all text. */
export interface Cells {
  userId?: unknown;
  goal?: unknown;
  value?: unknown;
  time?: unknown;
  eventId?: unknown;
  bucketBy: Map<string, unknown>;
}

/** A row of the file, or the reason why it cannot be divided into cells. */
export type Row = { line: number; cells: Cells } | { line: number; problem: string };

/** Where a column's cells go. One column may serve several fields. */
export type Target = { field: Field } | { attribute: string };

const FIELDS = ["userId", "goal", "value", "time", "eventId"] as const;
type Field = (typeof FIELDS)[number];

/** Case, spaces, underscores and hyphens make no difference to a name. */
export const folded = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\u200b-]/g, "");

const nameOf = (target: Target): string => ("field" in target ? target.field : target.attribute);

/** Matches the headers of CSV, or the keys of JSON Lines, to the fields. */
export class Columns {
  /** The header that each field is read from. */
  private readonly headers = new Map<Target, string>();
  private readonly chosen = new Set<Target>();
  private readonly found = new Set<Target>();
  /** Some of the file's headers that belong to no field. */
  readonly unread = new Set<string>();

  /** `choices` are the arguments of `--column`. `attributes` are those that experiments are bucketed by. */
  constructor(choices: readonly string[], attributes: readonly string[]) {
    const targets: Target[] = [
      ...FIELDS.map((field) => ({ field })),
      ...attributes.map((attribute) => ({ attribute })),
    ];
    for (const target of targets) this.headers.set(target, nameOf(target));
    for (const choice of choices) {
      const [, name = "", header = ""] = /^([^=]*)=(.*)$/s.exec(choice) ?? [];
      if (!folded(header))
        throw new Error(`--column ${quote(choice)}: expected field=header, such as value=Amount.`);
      const target =
        targets.find((one) => nameOf(one) === name) ??
        targets.find((one) => folded(nameOf(one)) === folded(name));
      if (!target)
        throw new Error(
          `--column ${quote(choice)}: ${quote(name)} is not a field. The fields are ${quoteSome(targets.map(nameOf))}. An attribute is one only while an experiment on the server is bucketed by it.`,
        );
      if (this.chosen.has(target)) throw new Error(`--column names ${nameOf(target)} twice.`);
      this.chosen.add(target);
      this.headers.set(target, header);
    }
  }

  targetsOf(header: string): Target[] {
    const name = folded(header);
    return [...this.headers].filter(([, wanted]) => folded(wanted) === name).map(([target]) => target);
  }

  /** Gives the targets of each header, and remembers which fields the file has. */
  match(headers: readonly string[]): Target[][] {
    const taken = new Map<Target, string>();
    return headers.map((header) => {
      const targets = this.targetsOf(header);
      if (targets.length === 0 && header.trim() && this.unread.size < 100) this.unread.add(header.trim());
      for (const target of targets) {
        if (taken.has(target))
          throw new RowProblem(
            `${quote(taken.get(target))} and ${quote(header)} could both be ${nameOf(target)}. Rename one.`,
          );
        taken.set(target, header);
        this.found.add(target);
      }
      return targets;
    });
  }

  has(field: Field): boolean {
    return [...this.found].some((target) => "field" in target && target.field === field);
  }

  /** Says what the headers matched so far lack for an import, if anything. */
  lack(hasDefaultGoal: boolean): string | undefined {
    const others = this.unread.size > 0 ? ` The other columns are ${quoteSome([...this.unread])}.` : "";
    const absent = [...this.chosen].find((target) => !this.found.has(target));
    if (absent)
      return `There is no column ${quote(this.headers.get(absent))}, which --column names for ${nameOf(absent)}.${others}`;
    const lacking = (field: Field, or = ""): string =>
      `There is no column for ${field}. Name it with --column ${field}=HEADER${or}.${others}`;
    if (!this.has("userId") && ![...this.found].some((target) => "attribute" in target))
      return lacking("userId");
    if (!this.has("time")) return lacking("time");
    if (!this.has("goal") && !hasDefaultGoal)
      return lacking("goal", ", or give every row's goal with --goal");
    return undefined;
  }
}

/** Sorts a row's values into the fields. `targets` is from `Columns.match`. */
export function cellsOf(values: readonly unknown[], targets: readonly Target[][]): Cells {
  const cells: Cells = { bucketBy: new Map() };
  for (const [index, ofColumn] of targets.entries())
    for (const target of ofColumn) {
      if ("field" in target) cells[target.field] = values[index];
      else cells.bucketBy.set(target.attribute, values[index]);
    }
  return cells;
}

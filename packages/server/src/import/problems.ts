/** Why one row cannot be read. The check goes on with the next row. */
export class RowProblem extends Error {}

const LONGEST_QUOTE = 60;
const MAX_LISTED = 10;

/** A value from the file as it would stand in JSON, cut short if it is long. */
export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : JSON.stringify(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** The first few of some names, in quotes and with commas between them. */
export const quoteSome = (names: readonly string[]): string =>
  names
    .slice(0, 2 * MAX_LISTED)
    .map(quote)
    .join(", ") + (names.length > 2 * MAX_LISTED ? ", …" : "");

/** "1 row" or "2,500 rows". */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

/** Counts the problems of a file, and keeps the first few for a message. */
export class ProblemList {
  count = 0;
  private readonly listed: string[] = [];

  constructor(private readonly file: string) {}

  add(line: number, message: string): void {
    if (++this.count <= MAX_LISTED) this.listed.push(`${this.file}, line ${line}: ${message}`);
  }

  toString(): string {
    const rest = this.count - this.listed.length;
    return [...this.listed, ...(rest > 0 ? [`…and ${counted(rest, "more row")}.`] : [])].join("\n");
  }
}

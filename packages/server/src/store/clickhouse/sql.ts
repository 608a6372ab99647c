import { isStorable, type Run } from "../../model/events.js";

/**
 * Text as a literal, since ClickHouse 18.16 has no query parameters. Every byte that is not plain goes by its code.
 * Text that cannot be stored gets a byte that UTF-8 never has, so that it equals nothing.
 */
export function quoted(text: string): string {
  const escaped = text.replace(/[^\w .-]+/g, (odd) =>
    Buffer.from(odd).toString("hex").replace(/../g, "\\x$&"),
  );
  return `'${escaped}${isStorable(text) ? "" : "\\xff"}'`;
}

export const identifier = (name: string): string => `\`${quoted(name).slice(1, -1)}\``;

export const isAmong = (value: string, texts: Iterable<string>): string =>
  [...texts].length > 0 ? `${value} IN (${Array.from(texts, quoted).join(", ")})` : "0";

export const isRun = ({ experiment, salt }: Run): string =>
  `experiment = ${quoted(experiment)} AND salt = ${quoted(salt)}`;

/** Names, each with the expression that gives its value. */
export type Columns = Record<string, string>;

export const listOf = (columns: Columns): string =>
  Object.entries(columns)
    .map(([name, value]) => (name === value ? name : `${value} AS ${name}`))
    .join(", ");

/** A query, and the names of its columns. */
export interface Rows {
  sql: string;
  names: string[];
}

/** Adds columns to rows. `ignore` is for 18.16, which drops a subquery's column that only a lambda uses. */
export function extend(rows: Rows, columns: Columns, ...usedInLambdas: string[]): Rows {
  if (Object.keys(columns).length === 0) return rows;
  return {
    sql: `SELECT ${rows.names.join(", ")}, ${listOf(columns)} FROM (${rows.sql})
      ${usedInLambdas.length > 0 ? `WHERE NOT ignore(${usedInLambdas.join(", ")})` : ""}`,
    names: [...rows.names, ...Object.keys(columns)],
  };
}

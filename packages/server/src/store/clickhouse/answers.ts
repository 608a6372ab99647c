import type { Readable } from "node:stream";

/** How much of an answer is read, past the point where it went wrong, in search of the cause. */
const LONGEST_ERROR = 2 ** 16;

/** The row on a line, unless the line holds anything else, such as an error. No query has a column named `exception`. */
function rowOn(line: string): object | undefined {
  try {
    const row: unknown = JSON.parse(line);
    return typeof row === "object" && row !== null && !Array.isArray(row) && !("exception" in row)
      ? row
      : undefined;
  } catch {
    return undefined;
  }
}

/** Only ClickHouse's own message is repeated, since the text around it may be a user's. */
function errorIn(text: string): Error {
  const [message] =
    /Code: \d+[.,] (?:e\.displayText\(\) = )?\S*Exception:.*?(?=\\n|"\s*\}|$)/m.exec(text) ?? [];
  return new Error(message ?? "its answer holds an error, or is cut short");
}

/**
 * Gives the rows of an answer in JSONEachRow, in pages. A status of 200 does not mean success: once ClickHouse has
 * sent its headers, it reports an error as an `exception` row, as plain text, or in a block marked `__exception__`.
 */
export async function* rowsIn<Row>(stream: Readable): AsyncGenerator<Row[]> {
  let hasFailed = false;
  /** The last line so far, or after a failure all that follows it. */
  let rest = "";
  try {
    for await (const piece of stream.setEncoding("utf8")) {
      rest += piece as string;
      if (hasFailed && rest.length > LONGEST_ERROR) break;
      if (hasFailed || !(piece as string).includes("\n")) continue;
      const lines = rest.split("\n");
      const rows = lines.slice(0, -1).map(rowOn);
      const firstFault = rows.indexOf(undefined);
      hasFailed = firstFault >= 0;
      rest = lines.slice(hasFailed ? firstFault : -1).join("\n");
      if (!hasFailed) yield rows as Row[];
    }
  } catch (error) {
    // ClickHouse may break the connection after it has written its message.
    if (!hasFailed) throw error;
  }
  if (hasFailed || rest) throw errorIn(rest);
}

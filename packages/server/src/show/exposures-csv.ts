import { stringify } from "csv-stringify/sync";
import type { FirstExposure } from "../model/events.js";

/** A warehouse joins on these ids, so one that only starts with a sign, as a phone number does, stays as it is. */
const FORMULA = /^(?![-+@][\w-]*$)[-+@=\t\r＝＋－＠]/;
const asText = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);

const linesOf = (rows: string[][]): string =>
  stringify(rows, { record_delimiter: "windows", quoted_match: /[\r\n;\t]/ });

/** CSV with a row for each exposure, a page at a time. The header comes with the first page, so that a read which fails at once gives no text. */
export async function* exposuresCsv(pages: AsyncIterable<FirstExposure[]>): AsyncGenerator<string> {
  let header = linesOf([["userId", "cohort", "time", "forced"]]);
  for await (const page of pages) {
    yield (
      header +
      linesOf(
        page.map(({ userId, cohort, time, forced }) => [
          asText(userId),
          asText(cohort),
          new Date(time).toISOString(),
          String(forced),
        ]),
      )
    );
    header = "";
  }
  yield header;
}

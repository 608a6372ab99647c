import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { cellsOf, type Columns, folded, type Row, type Target } from "./columns.js";
import { counted, RowProblem } from "./problems.js";
import { LONGEST_ROW } from "./text.js";

export interface Header {
  /** Counted from 1. Any lines above it are titles. */
  line: number;
  delimiter: string;
  names: string[];
}

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_LINES = 50;
const PARSING: Options = {
  record_delimiter: "\n",
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
};

function firstRecord(text: string, delimiter: string): string[] {
  try {
    return parseAll(text, { ...PARSING, delimiter, to: 1 })[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

/** The header is the first line that names the most fields under some delimiter, or failing that the widest line. */
export function findHeader(head: string, columns: Columns): Header {
  const lines = head.split("\n", 2 * MAX_TITLE_LINES);
  let best = { header: { line: 1, delimiter: ",", names: [] as string[] }, fields: 0, width: 0 };
  for (let index = 0; index < Math.min(lines.length, MAX_TITLE_LINES + 1); index++) {
    const text = lines.slice(index).join("\n");
    for (const delimiter of DELIMITERS) {
      const names = firstRecord(text, delimiter);
      const width = names.filter((name) => name.trim()).length;
      const fields = width < 2 ? 0 : new Set(names.flatMap((name) => columns.targetsOf(name))).size;
      if (fields > best.fields || (best.fields === 0 && width > best.width))
        best = { header: { line: index + 1, delimiter, names }, fields, width };
    }
  }
  return best.header;
}

/** Titles are cut off before parsing, since a lone quote in one would swallow the header. */
async function* fromLine(first: number, pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let line = 1;
  for await (let piece of pieces) {
    for (; line < first && piece.includes("\n"); line++) piece = piece.slice(piece.indexOf("\n") + 1);
    if (line === first) yield piece;
  }
}

const columnOf = (field: string, targets: readonly Target[][]): number =>
  targets.findIndex((ofColumn) => ofColumn.some((target) => "field" in target && target.field === field));

/** Gives the way to check a record against the header. It returns false for a record that holds no data. */
function recordChecker({ names, delimiter }: Header, targets: Target[][]): (record: string[]) => boolean {
  const width = names.findLastIndex((name) => name.trim()) + 1;
  const [timeColumn, valueColumn] = [columnOf("time", targets), columnOf("value", targets)];

  const isHeaderAgain = (record: string[]): boolean =>
    !/^\d/.test(record[timeColumn] ?? "") &&
    names.every((name, index) => folded(name) === folded(record[index] ?? ""));

  function looksLikeRow(line: string): boolean {
    const cells = line.split(delimiter);
    return (
      cells.length > Math.max(timeColumn, 1) &&
      /\d{4}.*\d:\d\d|^\d{10}/.test(cells[timeColumn]!.slice(0, 100))
    );
  }

  /** An unquoted "49,90" moves the later cells to the right, which hardly shows if the last one is empty. */
  const mayHaveSplitValue = (record: string[]): boolean =>
    delimiter === "," && valueColumn >= 0 && /^\d+(\.\d+)?$/.test(record[valueColumn + 1] ?? "");

  return (record) => {
    if (record.every((cell) => /^[\s=+:_-]*$/.test(cell)) || isHeaderAgain(record)) return false;
    if (record.some((cell) => cell.includes("\n") && cell.split("\n").slice(1).some(looksLikeRow)))
      throw new RowProblem("A quote opens here and takes the next rows into one cell. Remove or close it.");
    const surplus = record.slice(names.length);
    const isTooWide =
      surplus.some((cell) => cell.trim()) || (surplus.length > 0 && mayHaveSplitValue(record));
    if (record.length < width || isTooWide) {
      const advice = isTooWide
        ? `Put quotes around a cell that holds ${JSON.stringify(delimiter)}.`
        : "Remove it if it is a note, or export the file again if it was cut short.";
      throw new RowProblem(
        `The row has ${counted(record.length, "cell")}, but the header has ${names.length}. ${advice}`,
      );
    }
    return true;
  };
}

const UNREADABLE: Record<string, string> = {
  CSV_QUOTE_NOT_CLOSED: "A quote opens in this row and is never closed.",
  CSV_MAX_RECORD_SIZE: `The row has over ${counted(LONGEST_ROW, "byte")}. Is a quote not closed?`,
};

/** Gives the rows below the header, a few at a time. `targets` is from `Columns.match`. */
export async function* csvRows(
  pieces: AsyncIterable<string>,
  header: Header,
  targets: Target[][],
): AsyncGenerator<Row[]> {
  const holdsData = recordChecker(header, targets);
  const rows: Row[] = [];
  let line = header.line;

  function take(record: string[]): null {
    try {
      if (line > header.line && holdsData(record)) rows.push({ line, cells: cellsOf(record, targets) });
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      rows.push({ line, problem: error.message });
    }
    line++;
    for (const cell of record) if (cell.includes("\n")) line += cell.split("\n").length - 1;
    return null;
  }

  // Records are taken as they are parsed. A stream would drop those before an error, and with them the line's number.
  const parser = parse({
    ...PARSING,
    delimiter: header.delimiter,
    max_record_size: LONGEST_ROW,
    on_record: take,
  });
  const feed = (piece?: string): Promise<void> =>
    new Promise((resolve, reject) => {
      const done = (error?: Error | null): void => (error ? reject(error) : resolve());
      if (piece === undefined) parser.end(done);
      else parser.write(piece, done);
    });
  parser.on("error", () => {}).resume();

  try {
    for await (const piece of fromLine(header.line, pieces)) {
      await feed(piece);
      yield rows.splice(0);
    }
    await feed();
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    rows.push({ line, problem: UNREADABLE[error.code] ?? `The row is not valid CSV (${error.code}).` });
  }
  yield rows;
}

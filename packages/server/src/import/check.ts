import type { Zone } from "luxon";
import type { Columns, Row } from "./columns.js";
import { csvRows, findHeader } from "./csv.js";
import { type Goal, readGoal, type Readers } from "./goals.js";
import { jsonRows } from "./json-lines.js";
import { NameReader } from "./names.js";
import { NumberReader } from "./numbers.js";
import { counted, ProblemList, quote, quoteSome, RowProblem } from "./problems.js";
import type { Progress } from "./progress.js";
import type { CheckedRow, Spool } from "./spool.js";
import { readText, type TextFile } from "./text.js";
import { TimeReader } from "./times.js";

export interface CheckOptions {
  columns: Columns;
  defaultGoal: string | undefined;
  zone: Zone | undefined;
  spool: Spool;
  progress: Progress;
}

/** What the file holds of one goal. */
export interface GoalTotals {
  rows: number;
  withValue: number;
  sum: number;
  first: number;
  last: number;
}

export interface Checked {
  totals: Map<string, GoalTotals>;
  warnings: string[];
}

/** More names than this show that the wrong column is read as the goal. */
const MAX_GOALS = 1000;

type RowReader = (pieces: AsyncIterable<string>) => AsyncIterable<Row[]>;

/** The format goes by the content, since exports often have no telling extension. */
function isJsonLines({ path, head }: TextFile): boolean {
  if (/^\s*\[\s*[{\]]/.test(head))
    throw new Error(`${path} is a JSON array. Write one object on each line, as jq -c '.[]' does.`);
  return /^\s*\{\s*["}]/.test(head) || /\.(jsonl|ndjson)$/i.test(path);
}

function csvReader({ path, head }: TextFile, { columns, defaultGoal }: CheckOptions): RowReader {
  const header = findHeader(head, columns);
  try {
    const targets = columns.match(header.names);
    const lack = columns.lack(defaultGoal !== undefined);
    if (lack) throw new RowProblem(lack);
    return (pieces) => csvRows(pieces, header, targets);
  } catch (error) {
    throw error instanceof RowProblem ? new Error(`${path}, line ${header.line}: ${error.message}`) : error;
  }
}

function addTo(totals: Checked["totals"], { goal, value, time }: Goal): void {
  let total = totals.get(goal);
  if (!total) {
    if (totals.size >= MAX_GOALS)
      throw new RowProblem(`The file has over ${counted(MAX_GOALS, "goal name")}. Is this the right column?`);
    totals.set(goal, (total = { rows: 0, withValue: 0, sum: 0, first: time, last: time }));
  }
  total.rows++;
  if (value !== undefined) total.withValue++;
  total.sum += value ?? 0;
  total.first = Math.min(total.first, time);
  total.last = Math.max(total.last, time);
}

async function checkRows(
  file: TextFile,
  rowsIn: RowReader,
  readers: Readers,
  { spool, progress }: CheckOptions,
): Promise<{ totals: Checked["totals"]; problems: ProblemList }> {
  const [totals, problems] = [new Map<string, GoalTotals>(), new ProblemList(file.path)];
  spool.clear();
  for await (const rows of rowsIn(readText(file, (read) => progress.show("Checking", read / file.size)))) {
    const checked: CheckedRow[] = [];
    for (const row of rows) {
      try {
        if ("problem" in row) throw new RowProblem(row.problem);
        const goal = readGoal(row.cells, readers);
        addTo(totals, goal);
        checked.push({ line: row.line, goal });
      } catch (error) {
        if (!(error instanceof RowProblem)) throw error;
        problems.add(row.line, error.message);
      }
    }
    if (problems.count === 0) spool.add(checked);
  }
  return { totals, problems };
}

function* warningsAbout({ names, times }: Readers, { columns, spool }: CheckOptions): Generator<string> {
  if (!columns.has("value") && columns.unread.size > 0)
    yield `No column is read as the value. If one of ${quoteSome([...columns.unread])} holds it, add --column value=HEADER.`;
  if (!times.hasTimesOfDay)
    yield "Every time is midnight. If these are only dates, goals from the day of an exposure seem to come before it, and do not count.";
  if (names.guessed)
    yield `The file is not UTF-8, so it was read as Windows-1252. If ${quote(names.guessed)} looks wrong, export it as UTF-8.`;
  if (names.decomposed)
    yield `${quote(names.decomposed)} has its accents as separate characters (Unicode NFD). It is sent as it is, and matches only the same spelling in your app.`;
  if (names.seemsRounded)
    yield "The long ids have only zeros after their 15th digit, as if a spreadsheet had rounded them. If so, export the column again as text.";
  const repeats = spool.repeats();
  if (repeats)
    yield `${counted(repeats.count, "row")} will not count, since another has the same user, goal and eventId. Lines ${repeats.lines.join(" and ")} are an example.`;
}

/** Reads the whole file into the spool. Rejects, with the lines and the causes, unless every row can be sent. */
export async function checkFile(file: TextFile, options: CheckOptions): Promise<Checked> {
  const { columns, defaultGoal, zone } = options;
  if (!file.head.trim()) throw new Error(`${file.path} is empty.`);
  const isCsv = !isJsonLines(file);
  const rowsIn: RowReader = isCsv ? csvReader(file, options) : (pieces) => jsonRows(pieces, columns);
  const readers: Readers = {
    names: new NameReader(file.encoding, isCsv),
    numbers: new NumberReader(),
    times: new TimeReader(zone),
    defaultGoal,
  };

  let { totals, problems } = await checkRows(file, rowsIn, readers, options);
  const conventions = [readers.times.dateOrder, readers.numbers.decimalMark];
  if (conventions.map((convention) => convention.settle()).includes(true))
    ({ totals, problems } = await checkRows(file, rowsIn, readers, options));

  // JSON Lines has no header, so only now is it known which keys there are.
  const lack =
    columns.unread.size > 0 || problems.count === 0 ? columns.lack(defaultGoal !== undefined) : undefined;
  if (lack) throw new Error(`${file.path}: ${lack}`);
  if (problems.count > 0)
    throw new Error(`Nothing was sent, since ${counted(problems.count, "row")} cannot be read.\n${problems}`);
  return {
    totals,
    warnings: totals.size > 0 ? [...warningsAbout(readers, options)] : [`${file.path} has no rows.`],
  };
}

import { isObject } from "@expt/runtime/internal";
import { messageOf } from "../model/errors.js";
import { cellsOf, type Columns, folded, type Row, type Target } from "./columns.js";
import { counted, RowProblem } from "./problems.js";
import { LONGEST_ROW } from "./text.js";

const MAX_CACHED_SHAPES = 1000;

function objectIn(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error).replace(/\p{Control}/gu, " ");
    throw new RowProblem(`The line is not JSON (${cause}). Each line must hold one whole object.`);
  }
  if (!isObject(value)) throw new RowProblem("The line must hold an object.");
  return value;
}

/** Gives the rows of a file with one JSON object on each line, a few at a time. */
export async function* jsonRows(pieces: AsyncIterable<string>, columns: Columns): AsyncGenerator<Row[]> {
  /** The targets for each list of keys. Most files have only one such list. */
  const shapes = new Map<string, Target[][]>();
  let line = 0;

  function rowsIn(text: string): Row[] {
    line++;
    if (!text.trim()) return [];
    try {
      // Attributes may stand beside the other keys, or inside `bucketBy` as they do in an event.
      const entries = Object.entries(objectIn(text.trim())).flatMap(([key, value]) =>
        isObject(value) && folded(key) === "bucketby" ? Object.entries(value) : [[key, value] as const],
      );
      const keys = entries.map(([key]) => key);
      const shape = JSON.stringify(keys);
      if (shapes.size >= MAX_CACHED_SHAPES) shapes.clear();
      if (!shapes.has(shape)) shapes.set(shape, columns.match(keys));
      const values = entries.map(([, value]) => value);
      return [{ line, cells: cellsOf(values, shapes.get(shape)!) }];
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      return [{ line, problem: error.message }];
    }
  }

  let unfinished = "";
  for await (const piece of pieces) {
    const lines = (unfinished + piece).split("\n");
    unfinished = lines.pop()!;
    yield lines.flatMap(rowsIn);
    if (unfinished.length > LONGEST_ROW) {
      yield [{ line: line + 1, problem: `The line has over ${counted(LONGEST_ROW, "character")}.` }];
      return;
    }
  }
  yield rowsIn(unfinished);
}

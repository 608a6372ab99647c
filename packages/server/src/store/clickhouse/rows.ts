import { comparableReader, entryOf } from "@expt/runtime/internal";
import { isCrawler, type RunEvent, type Traits } from "../../model/events.js";
import type { Dimension } from "../../model/tally.js";
import { nextArrival } from "../../model/time.js";
import type { WritePace } from "../gathering.js";
import { EVENTS, type RowOf } from "./schema.js";

export type Row = RowOf<typeof EVENTS>;
type TraitColumns = Pick<Row, "crawler" | Extract<keyof Row, `trait_${string}`>>;

/** Above the precedence of any event. */
export const TOP_PRECEDENCE = Number.MAX_SAFE_INTEGER;

const foldCase = comparableReader({ type: "string", ignoreCase: true });
const bytes = new DataView(new ArrayBuffer(8));

export function bitsOf(number: number): string {
  bytes.setFloat64(0, number);
  return String(bytes.getBigUint64(0));
}

export function numberOfBits(bits: string): number {
  bytes.setBigUint64(0, BigInt(bits));
  return bytes.getFloat64(0);
}

/** The SQL that undoes `bitsOf`. */
export const fromBits = (bits: string): string => `reinterpretAsFloat64(reinterpretAsString(${bits}))`;

/** The quotes of JSON keep an attribute apart from a trait of the user agent with the same name. */
export const traitName = ({ name, kind }: Dimension): string =>
  kind === "agent" ? name : JSON.stringify(name);

/**
 * ClickHouse folds case and reads numbers by other rules than JavaScript, so both are done here. The texts are
 * JSON, since an attribute may hold half a surrogate pair.
 */
function traitColumns(traits: string | null): TraitColumns {
  const { attributes = {}, ...agent }: Traits = JSON.parse(traits ?? "{}");
  const texts = [...Object.values(agent), ...Object.values(attributes)];
  return {
    crawler: Number(isCrawler(traits)),
    trait_names: [
      ...Object.keys(agent),
      ...Object.keys(attributes).map((name) => traitName({ name, kind: "text" })),
    ],
    trait_texts: texts.map((text) => JSON.stringify(text)),
    trait_folded_texts: texts.map((text) => JSON.stringify(foldCase(text))),
    trait_number_bits: texts.map((text) => bitsOf(Number(text || NaN))),
  };
}

/** A precedence that falls with time, so that of two rows with one key the first to arrive stays. */
export const nextPrecedence = (): number => TOP_PRECEDENCE - nextArrival();

export function rowsOf(events: readonly RunEvent[]): Row[] {
  const known = new Map<string | null, TraitColumns>();
  return events.map((event) => {
    const { experiment, salt, userId, goal, id, cohort, time, value, split, traits, clockGap, sender } =
      event;
    return {
      experiment,
      salt,
      user_id: userId,
      goal,
      id,
      cohort,
      time,
      value_bits: value && bitsOf(value),
      forced: Number(event.forced),
      split: split ?? "",
      clock_gap: clockGap ?? 0,
      sender: sender ?? -1,
      precedence: nextPrecedence(),
      erased: 0,
      ...entryOf(known, traits, () => traitColumns(traits)),
    };
  });
}

/** Rows of no run, for a probe. Their ids reach every shard and are always the same, so that merges leave one set. */
export function blankRows(length: number): Row[] {
  const events = Array.from({ length }, (_, index): RunEvent => ({
    experiment: "",
    salt: "",
    userId: `probe-${index}`,
    goal: "",
    id: "",
    cohort: "",
    time: 0,
    value: 0,
    forced: false,
    split: null,
    traits: null,
    clockGap: null,
    sender: null,
  }));
  return rowsOf(events).map((row) => ({ ...row, erased: 1 }));
}

/** Each insert makes a part on disk, and ClickHouse advises about one a second. */
export const PACE: WritePace = { writers: 1, interval: 1000 };

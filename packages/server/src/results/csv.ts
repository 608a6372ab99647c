import { stringify } from "csv-stringify/sync";
import type { Results } from "./types.js";

const COLUMNS =
  "cohort,goal,users,conversions,rate,value,value_per_user,lift,interval_low,interval_high".split(",");

/** A row for each cohort and goal, and for each segment if there are any. Text that a spreadsheet would run gets a leading `'`. */
export function toCsv({ by, segments, cohorts }: Results): string {
  const rows = (segments ?? [{ value: null, cohorts }]).flatMap((segment) =>
    segment.cohorts.flatMap(({ name, users, goals }) => {
      const lead = segments ? [segment.value, name] : [name];
      if (Object.keys(goals).length === 0)
        return [[...lead, null, users, ...COLUMNS.slice(3).map(() => null)]];
      return Object.entries(goals).map(
        ([goal, { conversions, rate, value, valuePerUser, lift, interval }]) => [
          ...[...lead, goal, users, conversions, rate, value, valuePerUser, lift],
          ...(interval ?? [null, null]),
        ],
      );
    }),
  );
  const header = segments ? [by, ...COLUMNS] : COLUMNS;
  return stringify([header, ...rows], {
    escape_formulas: true,
    record_delimiter: "windows",
    quoted_match: /[\r\n;\t]/,
  });
}

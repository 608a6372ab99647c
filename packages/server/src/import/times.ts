import { Info, type Zone } from "luxon";
import { DAY } from "../model/time.js";
import { Convention } from "./convention.js";
import { inPlainCharacters } from "./numbers.js";
import { quote, RowProblem } from "./problems.js";
import { momentsOf, zoneNamed } from "./zones.js";

type CalendarDate = [year: number, month: number, day: number];

const EXAMPLE = "Write it like 2027-01-31T09:30:00Z.";
const LONGEST_TIME = 100;
const MONTHS = Info.months("long", { locale: "en-US" }).map((name) => name.toLowerCase());

/** A date, the time of day, and whatever follows, which must be a zone. */
const DATE_AND_CLOCK =
  /^(.+?)(?:T|,? at |,? )(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\b\.?)? ?(.*)$/i;
/** ISO 8601 without its separators: 20270131T093000Z. */
const COMPACT = /^(\d{4})(\d\d)(\d\d)T?(\d\d)(\d\d)(\d\d)(?!\d)/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;

/**
 * Seconds, milliseconds, microseconds or nanoseconds since 1970. Only from September 2001 on does each unit have
 * its own number of digits, which no date such as 20270131 or 202701310930 shares.
 */
function epochTime(text: string): number | undefined {
  const [, whole, fraction = ""] = /^(\d{10}(?:\d{3}){0,3})(?:[.,](\d+))?$/.exec(text) ?? [];
  return whole === undefined ? undefined : Number((whole + fraction).padEnd(13, "0").slice(0, 13));
}

function whyUnreadable(text: string): string {
  if (/^\d([.,]\d+)?E\+?\d+$/i.test(text))
    return "is in scientific notation, so a spreadsheet may have rounded it. Export it with all its digits.";
  if (/^\d{5}([.,]\d+)?$/.test(text))
    return `is a spreadsheet's day number, which depends on the workbook's date system. ${EXAMPLE}`;
  if (/^(\d{8}|\d{1,4}([-/. ])\w+\.?\2\d{1,4}|[a-z]+\.? \d\d?,? \d{4})$/i.test(text))
    return `has no time of day, so it cannot be placed before or after an exposure. ${EXAMPLE}`;
  return `is not a date with a time of day. ${EXAMPLE}`;
}

function monthNamed(word: string): number {
  const name = word.toLowerCase();
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

/** Reads the times of one file. Fractions of a millisecond are cut off. */
export class TimeReader {
  readonly dateOrder = new Convention<"day first" | "month first">();
  /** Whether any time so far was not midnight by its own clock. */
  hasTimesOfDay = false;

  /** `zone` is for times that do not name their own. */
  constructor(private readonly zone: Zone | undefined) {}

  read(cell: string): number {
    const refuse = (cause: string): never => {
      throw new RowProblem(`The time ${quote(cell)} ${cause}`);
    };
    const text = cell.length > LONGEST_TIME ? "" : inPlainCharacters(cell);
    const epoch = epochTime(text);
    if (epoch !== undefined) {
      this.hasTimesOfDay ||= epoch % DAY !== 0;
      return epoch;
    }

    const parts = DATE_AND_CLOCK.exec(text.replace(COMPACT, "$1-$2-$3T$4:$5:$6").replace(WEEKDAY, ""));
    if (!parts) return refuse(whyUnreadable(text));
    const [, date = "", hours, minutes, seconds = 0, fraction = "", halfOfDay, suffix = ""] = parts;
    const [year, month, day] = this.dateOf(date, refuse);
    const midnight = new Date(Date.UTC(year, month - 1, day));
    if (midnight.getUTCFullYear() !== year || midnight.getUTCMonth() !== month - 1)
      refuse("has a date that does not exist.");
    if (Number(hours) > (halfOfDay ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59)
      refuse("has a time of day that does not exist.");
    const hour = halfOfDay ? (Number(hours) % 12) + (/p/i.test(halfOfDay) ? 12 : 0) : Number(hours);
    const sinceMidnight =
      ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 +
      Number(fraction.padEnd(3, "0").slice(0, 3));
    this.hasTimesOfDay ||= sinceMidnight > 0;

    const zone = this.zoneOf(suffix, refuse);
    const [moment, second] = momentsOf(midnight.getTime() + sinceMidnight, zone);
    if (moment === undefined)
      return refuse(
        `does not exist in ${zone.name}, where daylight saving skipped it. Is that the right zone?`,
      );
    if (second !== undefined) {
      const offsets = [moment, second].map((one) => zone.formatOffset(one, "short")).join(" or ");
      refuse(`is ambiguous: it came twice in ${zone.name}, as daylight saving ended. Add ${offsets} to it.`);
    }
    return moment;
  }

  private zoneOf(suffix: string, refuse: (cause: string) => never): Zone {
    if (!suffix)
      return (
        this.zone ??
        refuse("has no time zone. Give the file's with --timezone, such as UTC or Europe/Berlin.")
      );
    // An offset may be followed by the zone's name, as in "+0100 (CET)", "+0100 CET" or "+01:00[Europe/Berlin]".
    const name = suffix.replace(/(?<=[\dZ])( ?\(.*\)| ?\[.*\]| [A-Z]{3,5})$/, "").replace(/^\[(.*)\]$/, "$1");
    return (
      zoneNamed(name) ??
      refuse(
        `ends in ${quote(suffix)}, which does not identify a time zone. Write an offset such as +01:00, or remove it and give --timezone.`,
      )
    );
  }

  private dateOf(text: string, refuse: (cause: string) => never): CalendarDate {
    const words = text
      .replace(/(?<=\d)(st|nd|rd|th)\b/i, "")
      .split(/[-/., 年月日]+/)
      .filter(Boolean);
    const numbers = words.filter((word) => /^\d{1,4}$/.test(word));
    const named = words.map((word) => (numbers.includes(word) ? 0 : monthNamed(word))).find(Boolean);
    if (words.length !== 3 || numbers.length !== (named ? 2 : 3))
      refuse(`has a date that cannot be read. ${EXAMPLE}`);
    const [first, second, third] = numbers.map(Number) as [number, number, number];
    if (numbers[0]!.length === 4) return named ? [first, named, second] : [first, second, third];
    if (numbers.at(-1)!.length !== 4) refuse(`is ambiguous, since its year lacks the century. ${EXAMPLE}`);
    if (named) return [second, named, first];

    const readings = {
      "day first": [third, second, first],
      "month first": [third, first, second],
    } satisfies Record<string, CalendarDate>;
    if (first === second) return readings["day first"];
    if (first > 12 || second > 12) {
      const order = first > 12 ? "day first" : "month first";
      this.dateOrder.show(order);
      return readings[order];
    }
    // Locales that write dates with dots put the day first.
    return readings[
      this.dateOrder.follow(text.includes(".") ? "day first" : undefined) ??
        refuse(
          `is ambiguous: the day or the month may come first, and the other rows do not settle it. ${EXAMPLE}`,
        )
    ];
  }
}

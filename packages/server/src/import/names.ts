import { LONGEST_NAME } from "../model/event-limits.js";
import { isStorable } from "../model/events.js";
import { quote, RowProblem } from "./problems.js";
import { type TextFile, wasUtf8 } from "./text.js";

/** Whether a cell is empty, or holds what databases export for NULL. */
export const isMissing = (cell: unknown): boolean =>
  cell == null || (typeof cell === "string" && /^(NULL|null|\\N)?$/.test(cell.trim()));

/** What spreadsheets and data frames make of ids, each with the cause. Text in JSON has not been through them. */
const DAMAGE: [RegExp, string][] = [
  [/^\d([.,]\d+)?[eE]\+\d+$/, "was rounded to scientific notation, probably by a spreadsheet"],
  [/^\d+[.,]0{1,2}$/, "was written as a decimal number"],
  [/^[1-9]\d{0,2}(([,\s]\d{3})+|(\.\d{3}){1,2})$/, "was written with thousands separators"],
  [
    /^(#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|ERROR!|#+)|N\/A|n\/a|NA|NaN|nan|None|undefined)$/,
    "stands for a missing value",
  ],
];

/** Reads the ids and goal names of one file. */
export class NameReader {
  /** The first name that depends on the guess that the file is in Windows-1252. */
  guessed: string | undefined;
  /** The first name whose accents are characters of their own, as some programs on macOS save them. */
  decomposed: string | undefined;
  private longIds = 0;
  private roundedIds = 0;

  constructor(
    private readonly encoding: TextFile["encoding"],
    private readonly isCsv: boolean,
  ) {}

  /** Spreadsheets keep 15 digits of a number and replace the rest with zeros. One id that ends so may be chance. */
  get seemsRounded(): boolean {
    return this.roundedIds >= 3 && this.roundedIds > 0.8 * this.longIds;
  }

  read(field: string, cell: unknown): string | undefined {
    if (isMissing(cell)) return undefined;
    const refuse = (cause: string): never => {
      throw new RowProblem(`The ${field} ${quote(cell)} ${cause}.`);
    };
    if (typeof cell === "number" && Number.isSafeInteger(cell)) return String(cell);
    if (typeof cell === "number")
      refuse("is a fraction, or too large for JSON to read exactly. Write it as text");
    if (typeof cell !== "string") return refuse("must be text or a whole number");

    // ="007" is how exports keep a spreadsheet from reading an id as a number.
    const name = this.isCsv ? cell.trim().replace(/^="(.+)"$/, "$1") : cell.trim();
    if (name.length > LONGEST_NAME) refuse(`is longer than ${LONGEST_NAME} UTF-16 units`);
    if (!isStorable(name)) refuse("holds a NUL or half a surrogate pair");
    if (name.includes("\ufffd"))
      refuse("holds a character that could not be decoded. Export the file as UTF-8");
    if (this.encoding === "windows-1252" && /\P{ASCII}/u.test(name)) {
      if (wasUtf8(name))
        refuse("is in UTF-8, but other parts of the file are not. Export all of it as UTF-8");
      this.guessed ??= name;
    }
    if (name !== name.normalize("NFC")) this.decomposed ??= name;
    if (!this.isCsv) return name;

    const damage = DAMAGE.find(([pattern]) => pattern.test(name));
    if (damage) refuse(`${damage[1]}. Export the column again as text`);
    if (/^\d{16,}$/.test(name)) {
      this.longIds++;
      if (/^\d{15}0+$/.test(name)) this.roundedIds++;
    }
    return name;
  }
}

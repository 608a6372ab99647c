import { Convention } from "./convention.js";
import { quote, RowProblem } from "./problems.js";

type Mark = "." | ",";

/** Replaces the full-width characters, minus signs and special spaces that some locales write. */
export const inPlainCharacters = (text: string): string =>
  text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u2212\u2010-\u2013]/g, "-")
    .replace(/[\u200e\u200f]/g, "")
    .replace(/\s+/g, " ")
    .trim();

const CURRENCY_CODES = new Set(Intl.supportedValuesOf("currency"));
const CURRENCY = /[A-Z]{0,2}\p{Currency_Symbol}|[A-Z]{3}|kr\.?|zł|Kč|円/u;

/** Digits with this decimal mark. Thousands may be grouped, also in the Indian way: 1,23,456. */
function patternFor(decimal: Mark, group: Mark): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3}`;
  return new RegExp(`^(?=.*\\d)(\\d*|${grouped})(?:[${decimal}](\\d*))?([eE][-+]?\\d+)?$`);
}
const PATTERNS = { ".": patternFor(".", ","), ",": patternFor(",", ".") };

function readWith(mark: Mark, digits: string): number | undefined {
  const [, whole, fraction = "", exponent = ""] = PATTERNS[mark].exec(digits) ?? [];
  const number = whole === undefined ? NaN : Number(`${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
  return Number.isNaN(number) ? undefined : number;
}

/** Reads the amounts of one file, as spreadsheets of any locale write them. */
export class NumberReader {
  readonly decimalMark = new Convention<Mark>();
  private currency: string | undefined;

  read(cell: string): number {
    const { rest, currency } = withoutCurrency(inPlainCharacters(cell));
    const negative = /^(?:-(.*)|(.*)-|\((.*)\))$/.exec(rest);
    const digits = (negative ? (negative[1] ?? negative[2] ?? negative[3]!) : rest.replace(/^\+/, "")).trim();
    const size = this.sizeOf(digits, cell);
    if (currency && currency !== (this.currency ??= currency))
      throw new RowProblem(
        `The value ${quote(cell)} is in ${currency}, but an earlier one is in ${this.currency}. Convert them to one currency.`,
      );
    return negative ? -size : size;
  }

  private sizeOf(digits: string, cell: string): number {
    const readings = { ".": readWith(".", digits), ",": readWith(",", digits) };
    const size = readings["."] ?? readings[","];
    if (size === undefined)
      throw new RowProblem(`The value ${quote(cell)} is not a number. Correct it, or leave the cell empty.`);
    if (readings["."] === readings[","]) return size;
    if (readings["."] === undefined || readings[","] === undefined) {
      this.decimalMark.show(readings["."] === undefined ? "," : ".");
      return size;
    }
    const mark = this.decimalMark.follow();
    if (mark) return readings[mark]!;
    throw new RowProblem(
      `The value ${quote(cell)} is ambiguous: it may be ${readings["."]} or ${readings[","]}, and the other rows do not settle it. Write values without thousands separators, and with two or four decimals.`,
    );
  }
}

function withoutCurrency(text: string): { rest: string; currency?: string } {
  const [currency] = CURRENCY.exec(text) ?? [];
  if (!currency || (/^[A-Z]{3}$/.test(currency) && !CURRENCY_CODES.has(currency))) return { rest: text };
  const [before = "", after = ""] = [
    text.split(currency, 1)[0],
    text.slice(text.indexOf(currency) + currency.length),
  ];
  // Between digits, as in "1€50", it is not just a unit.
  if (/\d/.test(before) && /\d/.test(after)) return { rest: text };
  return { rest: before.trim() + after.trim(), currency };
}

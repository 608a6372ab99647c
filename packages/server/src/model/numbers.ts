const formatter = (options: Intl.NumberFormatOptions): ((value: number | null) => string) => {
  const { format } = new Intl.NumberFormat("en-US", options);
  return (value) => (value === null ? "–" : format(value).replace("-", "−"));
};
const digits = (count: number): Intl.NumberFormatOptions => ({
  minimumFractionDigits: count,
  maximumFractionDigits: count,
});

export const whole = formatter({});
export const amount = formatter(digits(2));
export const percent = formatter({ style: "percent", ...digits(2) });
export const change = formatter({ style: "percent", signDisplay: "exceptZero", ...digits(1) });
export const range = (interval: readonly [number, number] | null): string =>
  interval ? `${change(interval[0])} to ${change(interval[1])}` : "–";

/** For ticks and margins, which have no more digits than they need. */
export const roundChange = formatter({
  style: "percent",
  signDisplay: "exceptZero",
  maximumSignificantDigits: 6,
});
const small = formatter({ minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
/** Two decimals would show 0.004 and 0.002 both as nothing. */
export const perUser = (mean: number | null): string => (mean && Math.abs(mean) < 1 ? small : amount)(mean);
export const counted = (count: number, thing: string): string =>
  `${whole(count)} ${thing}${count === 1 ? "" : "s"}`;
/** An estimate, without digits that it cannot back. */
export const roughly = (count: number): number => Number(count.toPrecision(2));

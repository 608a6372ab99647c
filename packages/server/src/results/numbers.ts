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

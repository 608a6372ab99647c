import { distance } from "fastest-levenshtein";

const LONGEST_QUOTE = 80;
const LONGEST_LIST = 16;

/** A value as it would stand in JSON, cut short if it is long. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** `"a", "b" and "c"` */
export function listOf(values: readonly unknown[], conjunction = "and"): string {
  const words = values.slice(0, LONGEST_LIST).map(quote);
  if (values.length > LONGEST_LIST) words.push(`${values.length - LONGEST_LIST} more`);
  const last = words.pop() ?? "";
  return words.length > 0 ? `${words.join(", ")} ${conjunction} ${last}` : last;
}

/** The candidate that a typo most likely meant, if any is close. */
export function nearest(wrong: string, candidates: readonly string[]): string | undefined {
  const target = wrong.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const candidate of candidates) {
    const name = candidate.toLowerCase();
    if (Math.abs(name.length - target.length) >= bestDistance) continue;
    const gap = distance(target, name);
    if (gap < bestDistance && gap <= Math.max(2, Math.max(target.length, name.length) * 0.6)) {
      best = candidate;
      bestDistance = gap;
    }
  }
  return best;
}

/** `the cohorts are "a" and "big". Did you mean "big"?` */
export function validNames(noun: string, wrong: unknown, candidates: readonly unknown[]): string {
  if (candidates.length === 0) return `there are no ${noun}s.`;
  const all = candidates.length === 1 ? `the only ${noun} is` : `the ${noun}s are`;
  const meant = nearest(
    String(wrong),
    candidates.filter((name) => typeof name === "string"),
  );
  return `${all} ${listOf(candidates)}.${meant === undefined ? "" : ` Did you mean ${quote(meant)}?`}`;
}

/** `There is no cohort "bigg" in "map_size": the cohorts are …` */
export function noSuch(
  noun: string,
  wrong: unknown,
  candidates: readonly unknown[],
  experiment?: string,
): string {
  const place = experiment === undefined ? "" : ` in ${quote(experiment)}`;
  return `There is no ${noun} ${quote(wrong)}${place}: ${validNames(noun, wrong, candidates)}`;
}

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

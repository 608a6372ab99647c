// The normal distribution. The libraries for it are either imprecise in the tails or bring over a hundred packages.

/** The chance that a standard normal variable lies between 0 and `z`, by a series whose terms are all positive. */
function areaUpTo(z: number): number {
  let sum = 0;
  for (let [term, odd] = [z, 1]; sum + term !== sum; odd += 2, term *= (z * z) / odd) sum += term;
  return (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

/** The value that a standard normal variable stays below with this chance, which is at least a half. */
export function normalQuantile(chance: number): number {
  let [low, high] = [0, 8];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (areaUpTo(middle) < chance - 0.5) low = middle;
    else high = middle;
  }
  return high;
}

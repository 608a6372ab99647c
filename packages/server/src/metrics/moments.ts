import type { Sums } from "../model/counts.js";

// Sample means, variances and covariances of the users' `y` and `x`.

/** Equal values leave this much of their square as rounding, which is no variance. */
const ROUNDING = 1e-10;

function variance(users: number, sum: number, squares: number): number {
  const spread = squares - (sum * sum) / users;
  return spread > ROUNDING * squares ? spread / (users - 1) : 0;
}

export const meanOf = ({ sum, users }: Sums): number => sum / users;
export const meanOfX = ({ sumX, users }: Sums): number => sumX / users;
export const varianceOf = ({ users, sum, squares }: Sums): number => variance(users, sum, squares);
export const varianceOfX = ({ users, sumX, squaresX }: Sums): number => variance(users, sumX, squaresX);
export const covarianceOf = ({ users, sum, sumX, products }: Sums): number =>
  (products - (sum * sumX) / users) / (users - 1);

/** The variance of `y - slope * x`. */
export function varianceBeside(sums: Sums, slope: number): number {
  const apart = varianceOf(sums) + slope ** 2 * varianceOfX(sums);
  const rest = apart - 2 * slope * covarianceOf(sums);
  return rest > ROUNDING * apart ? rest : 0;
}

/** Logarithms of sums and differences, which neither overflow nor lose a small term. */

export function sigmoid(logit: number): number {
  if (logit >= 0) return 1 / (1 + Math.exp(-logit));
  const odds = Math.exp(logit);
  return odds / (1 + odds);
}

/** log(1 + eˣ) */
export function log1pExp(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

export function logSigmoid(logit: number): number {
  return -log1pExp(-logit);
}

/** log(1 - eˣ), for x ≤ 0. */
export function log1mExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** log(eˣ - eʸ), for x ≥ y. */
export function logDiffExp(x: number, y: number): number {
  return y === Number.NEGATIVE_INFINITY ? x : x + log1mExp(y - x);
}

/** weight × log(x), where 0 × log(0) is 0. */
export function multiplyLog(weight: number, x: number): number {
  return weight === 0 && x === 0 ? 0 : weight * Math.log(x);
}

/** Relatives of log Γ. The differences among them stay accurate where their two terms would cancel. */
import { digamma, logBeta, logGamma } from './special.ts';

const ASYMPTOTIC_FROM = 16;
/** Up to this many factors, a product is cheaper than two values of log Γ. */
const MOST_FACTORS = 16;
/** Below this, a product of `MOST_FACTORS` factors cannot overflow. */
const LARGEST_FACTOR = 1e18;

const LOG_FACTORIALS = Float64Array.from({ length: 2048 }, (_, count) => (count < 2 ? 0 : logGamma(count + 1)));

/** log n!, for a whole number n ≥ 0. */
export function logFactorial(count: number): number {
  return count < LOG_FACTORIALS.length ? LOG_FACTORIALS[count | 0] : logGamma(count + 1);
}

/** The logarithm of the binomial coefficient, for whole numbers 0 ≤ chosen ≤ total. */
export function logChoose(total: number, chosen: number): number {
  if (chosen === 0 || chosen === total) return 0;
  if (total < LOG_FACTORIALS.length) return logFactorial(total) - logFactorial(chosen) - logFactorial(total - chosen);
  return -Math.log1p(total) - logBeta(total - chosen + 1, chosen + 1);
}

/** log Γ(x + count) - log Γ(x), for a whole number count ≥ 0. */
export function logRisingFactorial(x: number, count: number): number {
  if (count === 0) return 0;
  if (count > MOST_FACTORS || x > LARGEST_FACTOR) return logFactorial(count - 1) - logBeta(x, count);
  let product = x;
  for (let index = 1; index < count; index++) product *= x + index;
  return Math.log(product);
}

/** ψ(x + step) - ψ(x), for step ≥ 0: the derivative of `logRisingFactorial`. */
export function digammaDifference(x: number, step: number): number {
  if (step <= MOST_FACTORS && Number.isInteger(step)) {
    let sum = 0;
    for (let index = 0; index < step; index++) sum += 1 / (x + index);
    return sum;
  }
  if (x < ASYMPTOTIC_FROM) return digamma(x + step) - digamma(x);
  return Math.log1p(step / x) + (0.5 * step) / (x * (x + step)) + (digammaRest(x) - digammaRest(x + step));
}

/** log x - 1 / 2x - ψ(x), for large x (DLMF 5.11.2). */
function digammaRest(x: number): number {
  const inverseSquare = 1 / (x * x);
  const higher = 1 / 252 - inverseSquare * (1 / 240 - inverseSquare / 132);
  return inverseSquare * (1 / 12 - inverseSquare * (1 / 120 - inverseSquare * higher));
}

/** The derivative of `digamma`, for x > 0 (DLMF 5.15.8). */
export function trigamma(x: number): number {
  if (x < 0) return Number.NaN;
  let shifted = x;
  let sum = 0;
  for (; shifted < ASYMPTOTIC_FROM; shifted++) sum += 1 / (shifted * shifted);
  const t = 1 / (shifted * shifted);
  const rest = t * (1 / 6 - t * (1 / 30 - t * (1 / 42 - t * (1 / 30 - (t * 5) / 66))));
  return sum + (1 + 0.5 / shifted + rest) / shifted;
}

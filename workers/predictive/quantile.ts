import { normalDensity, normalQuantile } from '../numeric/normal.ts';
import { clamp } from '../numeric/statistics.ts';
import type { Curve } from './families/component.ts';

/** In normal scores. The last Newton step squares this error. */
const TOLERANCE = 1e-4;
const MOST_STEPS = 200;

/**
 * The quantile of a distribution with the given mean and standard deviation, and no mass below `lowest`.
 * Newton's method runs on the normal score Φ⁻¹(F(y)), which is nearly straight for anything bell-shaped, so two or
 * three steps are usual. It falls back on bisection, inside the bracket that Cantelli's inequality gives.
 */
export function findQuantile(
  curve: Curve,
  probability: number,
  mean: number,
  std: number,
  lowest = Number.NEGATIVE_INFINITY,
): number {
  const odds = Math.sqrt(probability / (1 - probability));
  let low = Math.max(lowest, mean - std / odds);
  let high = mean + std * odds;
  const wanted = normalQuantile(probability);
  // For a skewed amount the normal score is straighter, and the bracket shorter, on a logarithmic scale.
  const isAmount = lowest === 0 && std > mean / 2;
  const middle = (): number => (isAmount ? Math.sqrt(Math.max(low, high / 1024) * high) : (low + high) / 2);
  let y = isAmount ? lognormalQuantile(wanted, mean, std) : mean + std * wanted;
  if (!(y > low && y <= high)) y = middle();
  let lastMiss = Number.POSITIVE_INFINITY;
  for (let step = 0; step < MOST_STEPS; step++) {
    const score = normalQuantile(curve.below(y));
    if (Number.isNaN(score)) return Number.NaN;
    if (score < wanted) low = y;
    else high = y;
    const miss = Math.abs(score - wanted);
    const move = ((wanted - score) * normalDensity(score)) / curve.density(y);
    const newton = isAmount ? y * Math.exp(move / y) : y + move;
    const isInside = newton >= low && newton <= high;
    if (miss < TOLERANCE && isInside) return newton;
    const next = isInside && miss < 0.7 * lastMiss ? newton : middle();
    if (next === y || miss === 0) break;
    y = next;
    lastMiss = miss;
  }
  return clamp(y, low, high);
}

/** Of the lognormal distribution with the given moments, at a normal score. */
function lognormalQuantile(score: number, mean: number, std: number): number {
  const logVariance = Math.log1p((std / mean) ** 2);
  return mean * Math.exp(score * Math.sqrt(logVariance) - logVariance / 2);
}

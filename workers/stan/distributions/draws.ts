import { sigmoid } from '../../numeric/logarithms.ts';
import type { Random } from '../../numeric/random.ts';
import { drawGamma, drawPoisson } from '../../numeric/sampling.ts';

const MOST_TRIALS_COUNTED = 16;
/** Stan's own limit, which keeps a count within its integers. */
const LARGEST_RATE = 2 ** 30;

export function drawExponential(random: Random): number {
  return -Math.log(random.uniform());
}

export function drawLogistic(random: Random): number {
  return Math.log(1 / random.uniform() - 1);
}

/** The logarithm of a gamma draw. With a small shape, the draw itself would often underflow. */
export function drawLogGamma(random: Random, shape: number): number {
  if (shape >= 1) return Math.log(drawGamma(random, shape));
  return Math.log(drawGamma(random, shape + 1)) - drawExponential(random) / shape;
}

export function drawBeta(random: Random, alpha: number, beta: number): number {
  const logit = drawLogGamma(random, alpha) - drawLogGamma(random, beta);
  // Both shapes are so small that all the mass lies at the ends.
  if (Number.isNaN(logit)) return Number(random.uniform() < alpha / (alpha + beta));
  return sigmoid(logit);
}

/** Halves the trials by drawing the median of their uniform numbers (Devroye, "Non-uniform random variate generation"). */
export function drawBinomial(random: Random, trials: number, chance: number): number {
  if (trials <= MOST_TRIALS_COUNTED) {
    let successes = 0;
    for (let trial = 0; trial < trials; trial++) if (random.uniform() < chance) successes++;
    return successes;
  }
  const rank = Math.ceil(trials / 2);
  const median = drawBeta(random, rank, trials + 1 - rank);
  if (median >= chance) return drawBinomial(random, rank - 1, chance / median);
  return rank + drawBinomial(random, trials - rank, (chance - median) / (1 - median));
}

/** A Poisson draw, or NaN if the rate is too large. */
export function drawCount(random: Random, rate: number): number {
  return rate < LARGEST_RATE ? drawPoisson(random, rate) : Number.NaN;
}

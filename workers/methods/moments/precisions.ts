/** The Gamma posteriors of the two precisions that a committee learns: that of its weights, and that of the noise. */
import { type Gamma, gammaDivergence } from '../../numeric/gamma.ts';
import { digamma } from '../../numeric/special.ts';

/** What `count` zero-mean Gaussian values say about their precision. */
export interface Squares {
  count: number;
  /** The expectation of half the sum of their squares. */
  energy: number;
}

export const WEIGHT_HYPERPRIOR: Gamma = { shape: 3e-4, rate: 1e-4 };
export const NOISE_HYPERPRIOR: Gamma = { shape: 0.05, rate: 1e-4 };

/** The posterior that maximises `boundTerm`, among those whose mean allows a spread of `leastStd`. */
export function updatePrecision(prior: Gamma, { count, energy }: Squares, leastStd = 0): Gamma {
  const shape = prior.shape + count / 2;
  return { shape, rate: Math.max(prior.rate + energy, shape * leastStd ** 2) };
}

export function meanOf({ shape, rate }: Gamma): number {
  return shape / rate;
}

/** The expected log density of the values, given the expectations of their precision and of its logarithm. */
export function gaussianTerm({ count, energy }: Squares, precision: number, logPrecision: number): number {
  return (count / 2) * (logPrecision - Math.log(2 * Math.PI)) - precision * energy;
}

/** The values' part of the evidence bound, less the divergence of their precision's posterior from its prior. */
export function boundTerm(squares: Squares, posterior: Gamma, prior: Gamma): number {
  const logPrecision = digamma(posterior.shape) - Math.log(posterior.rate);
  return gaussianTerm(squares, meanOf(posterior), logPrecision) - gammaDivergence(posterior, prior);
}

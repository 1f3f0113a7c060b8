/**
 * Whether Markov chains have mixed, after Vehtari, Gelman, Simpson, Carpenter and Bürkner, "Rank-normalization, folding,
 * and localization: An improved R-hat for assessing convergence of MCMC".
 */
import { fourierTransform } from './fourier.ts';
import { normalQuantile } from './normal.ts';
import { countBelow, mean, sortedQuantile, variance } from './statistics.ts';

/** A figure is NaN where the draws do not define it, as for a constant. */
export interface Convergence {
  rhat: number;
  bulkSize: number;
  tailSize: number;
  /** The effective size for the mean itself. */
  meanSize: number;
}

const FEWEST_IN_HALF = 3;

/** @param draws [chains, length] */
export function convergence(draws: Float64Array, chains: number): Convergence {
  const sorted = draws.toSorted();
  const median = sortedQuantile(sorted, 0.5);
  const halves = splitChains(draws, chains);
  const ranked = rankNormalised(halves);
  const folded = rankNormalised(halves.map((half) => half.map((value) => Math.abs(value - median))));
  const tailSizes = [0.05, 0.95].map((probability) => {
    const quantile = sortedQuantile(sorted, probability);
    return effectiveSize(halves.map((half) => half.map((value) => Number(value <= quantile))));
  });
  const defined = (figures: number[]): number[] =>
    figures.every(Number.isNaN) ? figures : figures.filter((figure) => !Number.isNaN(figure));
  return {
    rhat: Math.max(...defined([scaleReduction(ranked), scaleReduction(folded)])),
    bulkSize: effectiveSize(ranked),
    tailSize: Math.min(...defined(tailSizes)),
    meanSize: effectiveSize(halves),
  };
}

/** The middle draw of an odd chain is left out. */
function splitChains(draws: Float64Array, chains: number): Float64Array[] {
  const length = draws.length / chains;
  const half = Math.floor(length / 2);
  return Array.from({ length: 2 * chains }, (_, index) => {
    const start = Math.floor(index / 2) * length + (index % 2) * (length - half);
    return draws.subarray(start, start + half);
  });
}

/** Every quantity of a job has the same number of draws, so one table serves them all. */
let normalScores = new Float64Array(0);

/** Each value becomes the normal quantile of its rank among all chains. Ties share their mean rank. */
function rankNormalised(chains: Float64Array[]): Float64Array[] {
  const count = chains.length * chains[0].length;
  const sorted = new Float64Array(count);
  for (const [index, chain] of chains.entries()) sorted.set(chain, index * chain.length);
  sorted.sort();
  if (normalScores.length !== 2 * count) {
    normalScores = Float64Array.from({ length: 2 * count }, (_, index) =>
      normalQuantile((index / 2 + 1 - 3 / 8) / (count + 1 / 4)),
    );
  }
  const lastOfTies = new Int32Array(count);
  for (let index = count - 1; index >= 0; index--)
    lastOfTies[index] = sorted[index] === sorted[index + 1] ? lastOfTies[index + 1] : index;
  return chains.map((chain) =>
    chain.map((value) => {
      const first = countBelow(sorted, value);
      return normalScores[first + lastOfTies[first]];
    }),
  );
}

/** The variance within a chain, and the estimate of the target's that also counts the chains' disagreement. */
function variances(chains: Float64Array[]): { within: number; pooled: number } {
  const { length } = chains[0];
  const plain = mean(chains.map(variance));
  const between = chains.length > 1 ? (variance(chains.map(mean)) * chains.length) / (chains.length - 1) : 0;
  return { within: (plain * length) / (length - 1), pooled: plain + between };
}

function scaleReduction(chains: Float64Array[]): number {
  if (chains[0].length < FEWEST_IN_HALF) return Number.NaN;
  const { within, pooled } = variances(chains);
  return Math.sqrt(pooled / within);
}

/** By Geyer's initial monotone sequence, for chains of one length. */
export function effectiveSize(chains: Float64Array[]): number {
  const { length } = chains[0];
  const { within, pooled } = variances(chains);
  if (length < FEWEST_IN_HALF || !(pooled > 0)) return Number.NaN;
  const covariances = meanAutocovariance(chains);
  const correlation = (lag: number): number => (lag === 0 ? 1 : 1 - (within - covariances[lag]) / pooled);
  let time = -1;
  let lag = 0;
  for (let lowest = Number.POSITIVE_INFINITY; lag < length - 5; lag += 2) {
    const pair = correlation(lag) + correlation(lag + 1);
    if (pair <= 0) break;
    lowest = Math.min(lowest, pair);
    time += 2 * lowest;
  }
  const count = chains.length * length;
  // The last term steadies the estimate for chains that alternate, and the floor caps what they can claim.
  return count / Math.max(time + Math.max(0, correlation(lag)), 1 / Math.log10(count));
}

/** At each lag. Two chains share one transform, as its real and imaginary parts. */
function meanAutocovariance(chains: Float64Array[]): Float64Array {
  const { length } = chains[0];
  const size = 2 ** Math.ceil(Math.log2(2 * length));
  const padded = (chain?: Float64Array): Float64Array => {
    const values = new Float64Array(size);
    const centre = chain ? mean(chain) : 0;
    if (chain) values.set(chain.map((value) => value - centre));
    return values;
  };
  const power = padded();
  for (let index = 0; index < chains.length; index += 2) {
    const [real, imaginary] = [padded(chains[index]), padded(chains[index + 1])];
    fourierTransform(real, imaginary);
    for (let bin = 0; bin < size; bin++) power[bin] += real[bin] ** 2 + imaginary[bin] ** 2;
  }
  fourierTransform(power, padded());
  return power.subarray(0, length).map((value) => value / (size * length * chains.length));
}

/** The updates of variational expectation propagation, on Gaussians held by their natural parameters. */
import type { Random } from '../../numeric/random.ts';
import { type MomentNetwork, type Moments, zeroMoments } from './propagation.ts';
import { expectedPrecision, type Integration } from './tilting.ts';

export type Approximation = {
  /** [weights]: one over the variance. */
  precisions: Float64Array;
  /** [weights]: the mean over the variance. */
  shifts: Float64Array;
  /** [weights]: the part of `precisions` that is the prior's. */
  priorPrecisions: Float64Array;
  /** [rows, weights]: the parts that are each row's. Empty for filtering, which keeps none. */
  sitePrecisions: Float64Array;
  siteShifts: Float64Array;
};

const HALF_NORMAL_MEAN = Math.sqrt(2 / Math.PI);
const LEAST_PRECISION = 1e-3;
/** A fall in precision enlarges the mean, which asks for a further fall. Beyond this share, that can run away. */
const LARGEST_FALL = 0.2;

/**
 * The prior, with the means of a network at a draw from it so that its units differ. The sites own that draw, and so
 * replace it as their rows are visited.
 */
export function startApproximation(weights: number, sites: number, scale: number, random?: Random): Approximation {
  const precision = HALF_NORMAL_MEAN * scale;
  const shifts = Float64Array.from({ length: weights }, () => (random ? Math.sqrt(precision) * random.normal() : 0));
  return {
    precisions: new Float64Array(weights).fill(precision),
    shifts,
    priorPrecisions: new Float64Array(weights).fill(precision),
    sitePrecisions: new Float64Array(sites * weights),
    siteShifts: new Float64Array(sites * weights).map((_, cell) => shifts[cell % weights] / sites),
  };
}

export function momentsOf({ precisions, shifts }: Approximation): Moments {
  return {
    means: shifts.map((shift, weight) => shift / precisions[weight]),
    variances: precisions.map((precision) => 1 / precision),
  };
}

/** A row, with a `sign` of 1 if it is of the class and -1 if not. */
export interface Example {
  row: number;
  inputs: ArrayLike<number>;
  sign: number;
}

/** Moves the approximation by the share `damping` of the way to a row's tilted moments, and returns the row's log Z. */
export type RowUpdate = (approximation: Approximation, example: Example, damping: number) => number;

export function rowUpdate(network: MomentNetwork, integrate: Integration): RowUpdate {
  const cavity = zeroMoments(network.weightCount);
  const slopes = zeroMoments(network.weightCount);
  return (approximation, { row, inputs, sign }, damping) => {
    removeSite(approximation, row, cavity);
    const { mean, variance } = network.forward(cavity, inputs);
    const { logNormaliser, byMean, byVariance } = integrate(sign * mean, variance);
    network.backward(cavity, sign * byMean, byVariance, slopes);
    matchMoments(approximation, row, cavity, slopes, damping);
    return logNormaliser;
  };
}

/** A weight whose cavity would be improper keeps its site. */
function removeSite(approximation: Approximation, row: number, cavity: Moments): void {
  const { precisions, shifts, sitePrecisions, siteShifts } = approximation;
  const hasSites = sitePrecisions.length > 0;
  for (let weight = 0, site = row * precisions.length; weight < precisions.length; weight++, site++) {
    const isRemoved = hasSites && precisions[weight] > sitePrecisions[site];
    const variance = 1 / (isRemoved ? precisions[weight] - sitePrecisions[site] : precisions[weight]);
    cavity.variances[weight] = variance;
    cavity.means[weight] = variance * (isRemoved ? shifts[weight] - siteShifts[site] : shifts[weight]);
  }
}

/** Minka's equations give the tilted moments from the derivatives of log Z by those of the cavity. */
function matchMoments(own: Approximation, row: number, cavity: Moments, slopes: Moments, damping: number): void {
  const { precisions, shifts, sitePrecisions, siteShifts } = own;
  const hasSites = sitePrecisions.length > 0;
  for (let weight = 0, site = row * precisions.length; weight < precisions.length; weight++, site++) {
    const variance = cavity.variances[weight];
    const byMean = slopes.means[weight];
    const precision = 1 / (variance - variance * variance * (byMean * byMean - 2 * slopes.variances[weight]));
    const isProper = precision > 0 && precision < Number.POSITIVE_INFINITY;
    if (!isProper || (hasSites && precisions[weight] <= sitePrecisions[site])) continue;
    const precisionChange = damping * (precision - precisions[weight]);
    const shiftChange = damping * (precision * (cavity.means[weight] + variance * byMean) - shifts[weight]);
    precisions[weight] += precisionChange;
    shifts[weight] += shiftChange;
    if (!hasSites) continue;
    sitePrecisions[site] += precisionChange;
    siteShifts[site] += shiftChange;
  }
}

/** The variational step: each weight's prior takes the precision that its second moment makes likely. */
export function updatePrior({ precisions, shifts, priorPrecisions }: Approximation, scale: number): void {
  for (let weight = 0; weight < precisions.length; weight++) {
    const meanSquare = (shifts[weight] / precisions[weight]) ** 2 + 1 / precisions[weight];
    const change = expectedPrecision(meanSquare, scale) - priorPrecisions[weight];
    if (precisions[weight] + change < LEAST_PRECISION || -change > LARGEST_FALL * precisions[weight]) continue;
    precisions[weight] += change;
    priorPrecisions[weight] += change;
  }
}

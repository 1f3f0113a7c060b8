/** For an exponential family and a Gaussian prior, prior × exp(-w n KSD²) is Gaussian. */
import type { KsdBayesOptions } from '../../../shared/contracts/methods/ksd-bayes.ts';
import { CredenceError } from '../../../shared/errors.ts';
import { inverseRoot, rowOf, solveWithFactor } from '../../numeric/linear-algebra.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { Driver } from '../contract.ts';
import { stratifiedNormals } from '../gvi/stratified.ts';
import type { Draws } from '../sampling/contract.ts';
import { lowerFactor } from '../sampling/frame/curvature.ts';
import { outOf } from '../sampling/frame/frame.ts';
import { type Family, scoresOf } from './families.ts';
import { UNWEIGHTED, WeightedKernel } from './kernel.ts';
import { chooseWeight, matchingWeight } from './loss-weight.ts';
import { drawPositive } from './positive-gaussian.ts';
import { quadraticOf, smooth } from './quadratic.ts';

export const CHAINS = 4;

export interface ConjugateFit extends Draws {
  lossWeight: number;
  /** [dimension] each: of the Gaussian, before any cut. */
  mean: Float64Array;
  std: Float64Array;
}

/** @param points [rows, columns] */
export async function fitConjugate(
  family: Family,
  points: Float64Array,
  options: KsdBayesOptions,
  driver: Driver,
): Promise<ConjugateFit> {
  const weighting = options.weighting === 'robust' ? family.robust : UNWEIGHTED;
  const kernel = new WeightedKernel(points, family.places.length, weighting, options.bandwidth);
  const scores = scoresOf(family, kernel);
  const smoothed = await smooth(kernel, scores, driver.stage('discrepancy', family.isPositive ? 0.7 : 1));
  const quadratic = quadraticOf(scores, smoothed);
  const lossWeight = options.lossWeight ?? chooseWeight(options, matchingWeight(kernel, scores, smoothed, quadratic));

  const [{ prior }, size, total] = [family, scores.dimension, lossWeight * kernel.rows];
  const precision = quadratic.curvature.map((entry) => 2 * total * entry);
  for (let axis = 0; axis < size; axis++) precision[axis * (size + 1)] += prior.std[axis] ** -2;
  const factor = lowerFactor(precision, size);
  const mean = solveWithFactor(
    factor,
    quadratic.slope.map((entry, axis) => prior.mean[axis] / prior.std[axis] ** 2 - total * entry),
  );
  if (![...mean, ...precision].every(Number.isFinite))
    throw new CredenceError('diverged', 'The discrepancy overflowed. Look for extreme values in the data.');
  const root = inverseRoot(factor, size);
  const gaussian = { lossWeight, mean, std: mean.map((_, axis) => Math.hypot(...rowOf(root, size, axis))) };

  if (family.isPositive) {
    const plan = { chains: CHAINS, draws: Math.ceil(options.draws / CHAINS) };
    return {
      ...gaussian,
      chains: CHAINS,
      positions: await drawPositive({ mean, precision }, plan, driver.stage('draws', 0.3)),
    };
  }
  const normals = stratifiedNormals(driver.random('draws'), options.draws, size);
  const drawAt = (_: unknown, draw: number): Float64Array =>
    outOf({ centre: mean, factor: root }, rowOf(normals, size, draw));
  return { ...gaussian, positions: concatenate(Array.from({ length: options.draws }, drawAt)) };
}

/** The weight at which the posterior is as wide as the sampling error of the discrepancy's minimiser (equation 8.14). */
import type { KsdBayesOptions } from '../../../shared/contracts/methods/ksd-bayes.ts';
import { dot, gram, solveLower, solveWithFactor } from '../../numeric/linear-algebra.ts';
import { sum } from '../../numeric/statistics.ts';
import { lowerFactor } from '../sampling/frame/curvature.ts';
import type { WeightedKernel } from './kernel.ts';
import type { LinearScores, Quadratic, Smoothed } from './quadratic.ts';

/** Of the mean of the diagonal. Many smooth basis functions are nearly dependent. */
const RIDGE = 1e-8;
/** The thesis lets only one of the kernel's two rows vary, and so finds a quarter of the true variance. */
const VARIANCE_FACTORS = { calibrated: 4, published: 1 };

export function chooseWeight(
  { weightRule = 'calibrated' }: Pick<KsdBayesOptions, 'weightRule'>,
  matching: number,
): number {
  return matching > 0 ? Math.min(1, matching / VARIANCE_FACTORS[weightRule]) : 1;
}

/** tr(H J⁻¹ H) / tr(H), for the Hessian H and the second moment J of the rows' gradients, as the thesis has it. */
export function matchingWeight(
  kernel: WeightedKernel,
  scores: LinearScores,
  smoothed: Smoothed,
  quadratic: Quadratic,
): number {
  const { dimension } = scores;
  const hessian = quadratic.curvature.map((entry) => 2 * entry);
  const minimiser = solveWithFactor(ridgedFactor(hessian, dimension), quadratic.slope).map((entry) => -entry);
  const moment = gram(rowGradients(kernel, scores, smoothed, minimiser), dimension).map((entry) => entry / kernel.rows);
  const whitened = solveLower(ridgedFactor(moment, dimension), dimension, hessian.slice());
  return dot(whitened, whitened) / trace(hessian, dimension);
}

/** [dimension, rows] */
function rowGradients(
  { rows, columns, weights }: WeightedKernel,
  scores: LinearScores,
  smoothed: Smoothed,
  position: Float64Array,
): Float64Array {
  const { dimension, reach, places, slopes, offsets } = scores;
  const gradients = new Float64Array(dimension * rows);
  for (let cell = 0; cell < offsets.length; cell++) {
    const [row, first, own] = [Math.floor(cell / columns), cell * reach, (cell % columns) * reach];
    let [score, smoothedScore] = [offsets[cell], smoothed.offsets[cell]];
    for (let index = 0; index < reach; index++) {
      score += slopes[first + index] * position[places[own + index]];
      smoothedScore += smoothed.slopes[first + index] * position[places[own + index]];
    }
    for (let index = 0, entry = first; index < reach; index++, entry++) {
      gradients[places[own + index] * rows + row] +=
        slopes[entry] * smoothedScore + smoothed.slopes[entry] * score - smoothed.tilted[entry] * weights[cell];
    }
  }
  return gradients;
}

function trace(matrix: Float64Array, size: number): number {
  return sum(matrix.filter((_, index) => index % (size + 1) === 0));
}

function ridgedFactor(matrix: Float64Array, size: number): Float64Array {
  const ridge = (RIDGE * trace(matrix, size)) / size;
  return lowerFactor(
    matrix.map((entry, index) => (index % (size + 1) === 0 ? entry + ridge : entry)),
    size,
  );
}

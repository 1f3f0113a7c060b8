/** The Stein kernel on SO(N), and what it says of a fit: its discrepancy, and how each point sways it. */
import { dot, multiplyTransposed, rowOf, solveWithFactor } from '../../numeric/linear-algebra.ts';
import type { Design, KernelCloud } from './estimator.ts';
import { dimensionOf, type Matrix, pointsOf, tangent } from './group.ts';
import { addOuter, type PairSums } from './pair-sums.ts';

export class SteinKernel {
  readonly cloud: KernelCloud;
  /** Of the last pair: K, and each point's score plus the derivative of log K at that point. */
  kernel = 0;
  readonly own: Float64Array;
  readonly other: Float64Array;
  readonly #points: Matrix[];
  readonly #scores: Float64Array;

  /** @param scores the derivatives of the log density along the group, [points, dimension] */
  constructor(cloud: KernelCloud, scores: Float64Array) {
    this.cloud = cloud;
    this.own = new Float64Array(dimensionOf(cloud.size));
    this.other = this.own.slice();
    this.#points = pointsOf(cloud);
    this.#scores = scores;
  }

  /** H_ij. Its mean over pairs is the squared discrepancy. */
  between(first: number, second: number): number {
    const { own, other } = this;
    const { size, kernelConcentration } = this.cloud;
    const overlap = dot(this.#points[first], this.#points[second]);
    tangent(this.#points[first], this.#points[second], own);
    for (let plane = 0; plane < own.length; plane++) {
      const slope = kernelConcentration * own[plane];
      own[plane] = this.#scores[first * own.length + plane] + slope;
      other[plane] = this.#scores[second * own.length + plane] - slope;
    }
    this.kernel = Math.exp(kernelConcentration * (overlap - size));
    return this.kernel * (dot(own, other) + (kernelConcentration * overlap * (size - 1)) / 2);
  }
}

export interface Assessment {
  discrepancy: number;
  /** [points, parameters]: the derivative of Σ_j w_j H_ij, through the scores of the points j alone. */
  alignments: Float64Array;
  /** [points, parameters]: how far the estimate moves for each unit of weight that a point gains. */
  influences: Float64Array;
}

/** @param factor of A, for this design */
export function assessmentOf(stein: SteinKernel, design: Design, factor: Float64Array): PairSums<Assessment> {
  const { parameters, jacobians } = design;
  const { size, weights } = stein.cloud;
  const { own, other } = stein;
  const [rows, dimension] = [weights.length, own.length];
  const read = (totals: Float64Array): Assessment => ({
    discrepancy: Math.sqrt(Math.max(0, totals[0])),
    alignments: totals.subarray(1, 1 + rows * parameters),
    influences: totals.subarray(1 + rows * parameters),
  });

  function addRow(totals: Float64Array, row: number): void {
    const { alignments, influences } = read(totals);
    const alignment = rowOf(alignments, parameters, row);
    const drift = new Float64Array(dimension);
    for (let column = 0; column < rows; column++) {
      totals[0] += weights[row] * weights[column] * stein.between(row, column);
      const weight = weights[column] * stein.kernel;
      for (let plane = 0; plane < dimension; plane++) {
        drift[plane] += weight * other[plane];
        const start = (column * dimension + plane) * parameters;
        const scale = weight * own[plane];
        for (let index = 0; index < parameters; index++) alignment[index] += scale * jacobians[start + index];
      }
    }
    const throughOwnScore = multiplyTransposed(rowOf(jacobians, dimension * parameters, row), drift);
    const descent = throughOwnScore.map((value, index) => -value - alignment[index]);
    influences.set(solveWithFactor(factor, descent), row * parameters);
  }

  return {
    rows,
    operations: 20 + size ** 3 + dimension * parameters,
    length: 1 + 2 * rows * parameters,
    read,
    add(totals, { from, to }): void {
      for (let row = from; row < to; row++) addRow(totals, row);
    },
  };
}

/** The sandwich covariance of an estimate from independent rows, which holds even if the family is wrong. */
export function covarianceOf(influences: Float64Array, weights: Float64Array): Float64Array {
  const mean = multiplyTransposed(influences, weights);
  const covariance = new Float64Array(mean.length ** 2);
  for (const [row, weight] of weights.entries()) {
    const deviation = rowOf(influences, mean.length, row).map((value, index) => value - mean[index]);
    addOuter(covariance, deviation, deviation, weight ** 2);
  }
  return covariance;
}

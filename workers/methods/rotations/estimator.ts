// The minimum kernel Stein discrepancy estimator of Qu, Fan and Vemuri, "Kernel Stein Discrepancy on Lie Groups". Where
// the score is J θ, the squared discrepancy is θᵀ A θ - 2 bᵀ θ and a constant. The kernel is exp(τ (⟨X, Y⟩ - N)).
import { symmetricEigen } from '../../numeric/eigen.ts';
import { cholesky, multiplyTransposed, rowOf, solveWithFactor } from '../../numeric/linear-algebra.ts';
import { type Cloud, dimensionOf, tangent } from './group.ts';
import { addOuter, type PairSums } from './pair-sums.ts';
import { centreOf } from './projection.ts';
import { jacobianAt, jacobiansAt, linearTerms, type Term } from './terms.ts';

export interface KernelCloud extends Cloud {
  /** τ */
  kernelConcentration: number;
}

/** How the score at each point depends on the parameters. */
export interface Design {
  parameters: number;
  /** J, [points, dimension, parameters] */
  jacobians: Float64Array;
  /** The terms, if all have one factor. J is then linear in the point, so the mean point gives the mean J. */
  linear?: Term[];
}

export interface Equations {
  /** A, [parameters, parameters] */
  curvature: Float64Array;
  /** b, [parameters] */
  pull: Float64Array;
}

/** With a smaller ratio of eigenvalues in A, rounding decides the estimate. */
const LEAST_CONDITION = 1e-11;

/** The paper's 1, or more for points so close together that the kernel could not tell them apart. */
export function withKernel(cloud: Cloud, kernelConcentration?: number): KernelCloud {
  return { ...cloud, kernelConcentration: kernelConcentration ?? Math.max(1, 0.25 / centreOf(cloud).scatter) };
}

export function designOf({ size, points }: Pick<Cloud, 'size' | 'points'>, terms: Term[] = linearTerms(size)): Design {
  const linear = terms.every((term) => term.length === 1) ? terms : undefined;
  return { parameters: terms.length, jacobians: jacobiansAt(points, size, terms), linear };
}

/** w_j K_ij for every j. */
function kernelRow({ size, points, weights, kernelConcentration }: KernelCloud, row: number, into: Float64Array): void {
  const entries = size * size;
  for (let other = 0; other < weights.length; other++) {
    let overlap = -size;
    for (let entry = 0; entry < entries; entry++)
      overlap += points[row * entries + entry] * points[other * entries + entry];
    into[other] = weights[other] * Math.exp(kernelConcentration * overlap);
  }
}

/** A = Σ w_i w_j K_ij J_iᵀ J_j, and b = Σ w_i w_j J_iᵀ times the derivative of K_ij at point i. */
export function equationsOf(cloud: KernelCloud, { parameters, jacobians, linear }: Design): PairSums<Equations> {
  const { size, points, weights, kernelConcentration } = cloud;
  const dimension = dimensionOf(size);
  const kernels = new Float64Array(weights.length);
  const read = (totals: Float64Array): Equations => ({
    curvature: totals.subarray(0, parameters ** 2),
    pull: totals.subarray(parameters ** 2),
  });
  return {
    rows: weights.length,
    operations: 10 + 2 * size * size + (linear ? 0 : dimension * parameters),
    length: parameters * (parameters + 1),
    read,
    add(totals, { from, to }): void {
      const { curvature, pull } = read(totals);
      for (let row = from; row < to; row++) {
        kernelRow(cloud, row, kernels);
        const meanPoint = multiplyTransposed(points, kernels);
        const meanJacobian = linear ? jacobianAt(meanPoint, linear) : multiplyTransposed(jacobians, kernels);
        const slope = tangent(rowOf(points, size * size, row), meanPoint);
        for (let plane = 0; plane < dimension; plane++) {
          const own = rowOf(jacobians, parameters, row * dimension + plane);
          addOuter(curvature, own, rowOf(meanJacobian, parameters, plane), weights[row]);
          addOuter(pull, slope.subarray(plane, plane + 1), own, weights[row] * kernelConcentration);
        }
      }
    },
  };
}

/** The Cholesky factor of A, unless the points leave some combination of the parameters undetermined. */
export function factorOf({ curvature, pull: { length } }: Equations): Float64Array | undefined {
  const { values } = symmetricEigen(curvature, length);
  const factor = curvature.slice();
  return values[length - 1] > LEAST_CONDITION * values[0] && cholesky(factor, length) ? factor : undefined;
}

/**
 * The limit of an ever narrower kernel, for the von Mises-Fisher family: Hyvärinen's score matching. It takes one
 * pass over the points, so it serves as a first guess.
 */
export function matchScores({ size, points, weights }: Cloud, design: Design): Float64Array | undefined {
  const { parameters, jacobians } = design;
  const dimension = dimensionOf(size);
  const curvature = new Float64Array(parameters ** 2);
  for (let line = 0; line < weights.length * dimension; line++) {
    const own = rowOf(jacobians, parameters, line);
    addOuter(curvature, own, own, weights[Math.floor(line / dimension)]);
  }
  // The Laplacian of an entry is -(N - 1) / 2 times the entry.
  const mean = multiplyTransposed(points, weights);
  const pull = Float64Array.from(linearTerms(size), ([entry]) => ((size - 1) / 2) * mean[entry]);
  const factor = factorOf({ curvature, pull });
  return factor && solveWithFactor(factor, pull);
}

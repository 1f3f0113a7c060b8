/** Rows from a known Gaussian process, and its exact posterior by Cholesky. */
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { takeInputs } from '../../../../workers/methods/cross-fitting/lesson.ts';
import { varianceGiven } from '../../../../workers/methods/kernel/conditioning.ts';
import { covariances, factoriseSurely, toPoints } from '../../../../workers/methods/kernel/matern.ts';
import { dot, rowOf, solveWithFactor } from '../../../../workers/numeric/linear-algebra.ts';
import { finish } from '../../../../workers/numeric/minimise.ts';
import { Random } from '../../../../workers/numeric/random.ts';

export const KERNEL = { relevances: [0.8, 0.8, 0.8, 0.8], amplitudes: [0, 0, 1], noise: 0.05 };
export const OPTIONS = { mode: 'private', learningRate: 1, tolerance: 0, subsetRows: 100, rank: 40, draws: 8 } as const;

export function knownProcess(rows: number, testRows: number) {
  const random = new Random('process');
  const total = rows + testRows;
  const all = { rows: total, width: 4, values: random.normals(4 * total) };
  const joint = finish(factoriseSurely(KERNEL, toPoints(all, KERNEL)));
  const normals = Float64Array.from(random.normals(total));
  const observed = normals.map((_, row) => dot(rowOf(joint, total, row).subarray(0, row + 1), normals));
  const range = (first, length) => Int32Array.from({ length }, (_, index) => first + index);
  const [inputs, test] = [takeInputs(all, range(0, rows)), takeInputs(all, range(rows, testRows))];

  const [points, queries] = [toPoints(inputs, KERNEL), toPoints(test, KERNEL)];
  const factor = finish(factoriseSurely(KERNEL, points));
  const weights = solveWithFactor(factor, observed.slice(0, rows));
  const similarities = (row) => covariances(KERNEL, points, rowOf(queries.values, 4, row), new Float64Array(rows));
  return {
    sample: { inputs, responses: [observed.slice(0, rows)] },
    test,
    truth: observed.slice(rows),
    means: Array.from({ length: testRows }, (_, row) => dot(similarities(row), weights)),
    stds: Array.from({ length: testRows }, (_, row) => Math.sqrt(varianceGiven(KERNEL, factor, similarities(row)))),
  };
}

export const contextOf = (device, settings = {}) => ({ device, driver: createDriver({ seed: 1, ...settings }) });

export function largestGap(first: ArrayLike<number>, second: ArrayLike<number>) {
  return Array.from(first).reduce((largest, value, index) => Math.max(largest, Math.abs(value - second[index])), 0);
}

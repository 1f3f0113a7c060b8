import { createDriver } from '../../../../workers/jobs/driver.ts';
import { lessonOn } from '../../../../workers/methods/cross-fitting/targets.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { moments } from '../../../../workers/predictive/per-row.ts';
import { cpu, predict, rootMeanSquare } from '../harness.ts';

/** Trains one of auto's candidates by itself. */
export function learnAlone(budget, problem, work = 0.25) {
  const lesson = lessonOn(problem, false, 5, new Random(1));
  return budget(lesson, work).learn(lesson, { device: cpu, driver: createDriver({ seed: 1 }) });
}

/** The root mean squared error of the predictive mean. */
export async function errorOn(posterior, { inputs, outcome }) {
  const { means } = moments((await predict(posterior, inputs)).targets[0]);
  return rootMeanSquare(means.map((mean, row) => mean - outcome.values[row]));
}

/** Gauss-Jordan elimination for a positive definite matrix, as a reference that shares no code with the product. */
export function solve(matrix: number[][], right: number[]) {
  const rows = matrix.map((row, index) => [...row, right[index]]);
  let logDeterminant = 0;
  for (const [index, pivot] of rows.entries()) {
    logDeterminant += Math.log(pivot[index]);
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[index] / pivot[index];
      for (const column of row.keys()) row[column] -= factor * pivot[column];
    }
  }
  return { solution: rows.map((row, index) => row.at(-1) / row[index]), logDeterminant };
}

export const inner = (first, second) => first.reduce((total, value, index) => total + value * second[index], 0);

/** -log N(values; 0, covariance), less its constant. */
export function gaussianLoss(covariance: number[][], values: number[]) {
  const { solution, logDeterminant } = solve(covariance, values);
  return 0.5 * (inner(solution, values) + logDeterminant);
}

export function finiteDifferences(valueAt, point: Float64Array, step = 1e-5) {
  return point.map(
    (own, index) => (valueAt(point.with(index, own + step)) - valueAt(point.with(index, own - step))) / (2 * step),
  );
}

export function pointsOf({ rows, width, values }) {
  return Array.from({ length: rows }, (_, row) => [...values.subarray(row * width, (row + 1) * width)]);
}

/** Linear problems with known answers. Every figure is in the target's own units. */
import type { Fit, Problem } from '../../../../workers/methods/contract.ts';
import {
  cholesky,
  dot,
  inverseFromFactor,
  logDeterminant,
  solveWithFactor,
} from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { covariance, mean, variance } from '../../../../workers/numeric/statistics.ts';
import { inputsOf } from '../harness.ts';

/**
 * A method centres the target and divides it by `unit`. So a prior of scale s in the target's own units is asked for
 * as `s / unit`, and the bias has its prior at the target's mean.
 */
export function linearProblem(points: number[][], targets: number[], noiseStd: number) {
  const problem: Problem = {
    inputs: inputsOf(points),
    continuous: new Uint8Array(points[0].length).fill(1),
    outcome: { task: 'regression', targets: 1, values: Float64Array.from(targets) },
    network: { type: 'linear' },
  };
  return { problem, points, targets, noiseStd, unit: Math.sqrt(variance(targets)) };
}

/** Standard normal inputs, centred so that the bias is independent of the slopes, and noise of 0.5. */
function drawn(rows, truth, correlation, seed) {
  const random = new Random('linear', seed);
  const raw = Array.from({ length: rows }, () => {
    let last = random.normal();
    return truth.map(() => {
      last = correlation * last + Math.sqrt(1 - correlation ** 2) * random.normal();
      return last;
    });
  });
  const centres = truth.map((_, input) => mean(raw.map((point) => point[input])));
  const points = raw.map((point) => point.map((value, input) => value - centres[input]));
  const targets = points.map((point) => dot(point, truth) + 0.5 * random.normal());
  return { ...linearProblem(points, targets, 0.5), truth };
}

/** 500 rows of four inputs with correlations 0.7^|i - j|. */
export const conjugateRegression = (seed = 1) => drawn(500, [1, -1, 0.5, 0], 0.7, seed);

/** 60 rows of 100 inputs, of which five matter. */
export const sparseRegression = (seed = 1) => drawn(60, [3, -3, 3, -3, 3, ...new Array(95).fill(0)], 0, seed);

/** The posterior of the slopes of centred inputs under N(0, priorStd²), and what the best mean field makes of it. */
export function exactPosterior({ points, targets, noiseStd }, priorStd = 1) {
  const [rows, width] = [points.length, points[0].length];
  const columns = points[0].map((_, input) => points.map((point) => point[input]));
  const precision = Float64Array.from(
    columns.flatMap((a, i) => columns.map((b, j) => dot(a, b) / noiseStd ** 2 + Number(i === j) / priorStd ** 2)),
  );
  const factor = precision.slice();
  cholesky(factor, width);
  const pull = Float64Array.from(columns, (column: number[]) => dot(column, targets) / noiseStd ** 2);
  const means = solveWithFactor(factor, pull.slice());
  const inverse = inverseFromFactor(factor, width);
  const diagonal = (matrix) => columns.map((_, input) => matrix[input * (width + 1)]);
  const misfit = (rows * variance(targets)) / noiseStd ** 2 - dot(pull, means);
  const ofBias = Math.log(1 + (rows * priorStd ** 2) / noiseStd ** 2);
  const evidenceWith = (logVolume) =>
    -0.5 * (rows * Math.log(2 * Math.PI * noiseStd ** 2) + misfit + ofBias + logVolume) - width * Math.log(priorStd);
  return {
    means,
    covariance: inverse,
    stds: diagonal(inverse).map(Math.sqrt),
    logEvidence: evidenceWith(logDeterminant(factor, width)),
    meanFieldVariances: diagonal(precision).map((value) => 1 / value),
    meanFieldBound: evidenceWith(diagonal(precision).reduce((total, value) => total + Math.log(value), 0)),
  };
}

/** The moments of a linear fit's 4,000 draws of its slopes. In mirrored pairs, they give a variance to about 3%. */
export function slopesOf({ findings }: Fit, width: number) {
  const columns = Array.from({ length: width }, (_, input) => takeColumn(findings.slopes, width, input));
  return {
    means: columns.map(mean),
    variances: columns.map(variance),
    covariance: () => columns.flatMap((a) => columns.map((b) => covariance(a, b))),
  };
}

/** |estimate - truth| / |truth| */
export function relativeError(estimate: ArrayLike<number>, truth: ArrayLike<number>) {
  const errors = Array.from(truth, (value, index) => estimate[index] - value);
  return Math.sqrt(dot(errors, errors) / dot(truth, truth));
}

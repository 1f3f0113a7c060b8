/** How far the Gaussian that `vifa` finds for a linear regression lies from the exact posterior. */
import { completeOptions } from '../../api/plugins/validation.ts';
import type { Arrays } from '../../shared/arrays.ts';
import { CORRELATED_METHODS, type VifaOptions } from '../../shared/contracts/methods/correlated.ts';
import type { MethodEntry } from '../../shared/contracts/methods/entry.ts';
import type { Device } from '../../workers/engine/device.ts';
import { createDriver } from '../../workers/jobs/driver.ts';
import type { Problem } from '../../workers/methods/contract.ts';
import { vifa } from '../../workers/methods/correlated/vifa.ts';
import { cholesky, dot, gram, inverseFromFactor, multiplyVector } from '../../workers/numeric/linear-algebra.ts';
import { concatenate, takeColumn } from '../../workers/numeric/rows.ts';
import { mean, variance } from '../../workers/numeric/statistics.ts';

export interface Regression {
  /** One for each input. They are standardised before use. */
  columns: number[][];
  targets: number[];
  priorPrecision: number;
  noisePrecision: number;
}

/** Of the slopes, in the target's own units. */
interface Moments {
  mean: Float64Array;
  covariance: Float64Array;
}

/** Relative, in the Frobenius norm. `diagonal` is the error in the covariance of the best mean field. */
export type Errors = Record<keyof Moments | 'diagonal', number>;

export async function posteriorErrors(
  given: Regression,
  options: Record<string, number>,
  seed: number,
  device: Device,
): Promise<Errors> {
  const regression = { ...given, columns: given.columns.map(standardised) };
  const { diagonal, ...exact } = exactMoments(regression);
  const found = await fittedMoments(regression, options, seed, device);
  return {
    mean: relativeError(found.mean, exact.mean),
    covariance: relativeError(found.covariance, exact.covariance),
    diagonal: relativeError(diagonal, exact.covariance),
  };
}

function standardised(values: number[]): number[] {
  const [centre, std] = [mean(values), Math.sqrt(variance(values))];
  return values.map((value) => (value - centre) / std);
}

function exactMoments({
  columns,
  targets,
  priorPrecision,
  noisePrecision,
}: Regression): Moments & { diagonal: Float64Array } {
  const width = columns.length;
  const isDiagonal = (cell: number): boolean => cell % (width + 1) === 0;
  const precision = gram(concatenate(columns.map((column) => Float64Array.from(column))), width).map(
    (value, cell) => noisePrecision * value + (isDiagonal(cell) ? priorPrecision : 0),
  );
  const diagonal = precision.map((value, cell) => (isDiagonal(cell) ? 1 / value : 0));
  cholesky(precision, width);
  const covariance = inverseFromFactor(precision, width);
  const pull = Float64Array.from(columns, (column) => noisePrecision * dot(column, targets));
  return { mean: multiplyVector(covariance, pull), covariance, diagonal };
}

/** They come from the last checkpoint, as the sampling error of the fit's draws would be as large as what is measured. */
async function fittedMoments(
  { columns, targets, priorPrecision, noisePrecision }: Regression,
  options: Record<string, number>,
  seed: number,
  device: Device,
): Promise<Moments> {
  const [rows, width, unit] = [targets.length, columns.length, Math.sqrt(variance(targets))];
  const values = Float32Array.from(targets.flatMap((_, row) => columns.map((column) => column[row])));
  const problem: Problem = {
    inputs: { rows, width, values },
    continuous: new Uint8Array(width).fill(1),
    outcome: { task: 'regression', targets: 1, values: Float64Array.from(targets) },
    network: { type: 'linear' },
  };
  const chosen = completeOptions(CORRELATED_METHODS.find(({ name }) => name === 'vifa') as MethodEntry, {
    ...options,
    noiseStd: noisePrecision ** -0.5,
    prior: { type: 'gaussian', scale: priorPrecision ** -0.5 / unit },
  });
  let last: Arrays = {};
  const driver = createDriver({
    seed,
    onStep({ checkpoint }): void {
      last = checkpoint().arrays;
    },
  });
  await vifa(problem, chosen as VifaOptions, { device, driver });

  const [centre, logStd, factors] = ['mean', 'logStd', 'factors'].map(
    (name) => new Float64Array(last[Object.keys(last).find((key) => key.endsWith(`/${name}`)) as string]),
  );
  // The bias comes after the slopes.
  const factorsOf = (slope: number): Float64Array => takeColumn(factors, width + 1, slope);
  const covariance = new Float64Array(width * width).map((_, cell) => {
    const [a, b] = [Math.floor(cell / width), cell % width];
    return unit ** 2 * Math.exp(logStd[a] + logStd[b]) * (dot(factorsOf(a), factorsOf(b)) + Number(a === b));
  });
  return { mean: centre.subarray(0, width).map((slope) => unit * slope), covariance };
}

function relativeError(estimate: Float64Array, truth: Float64Array): number {
  const errors = truth.map((value, index) => estimate[index] - value);
  return Math.sqrt(dot(errors, errors) / dot(truth, truth));
}

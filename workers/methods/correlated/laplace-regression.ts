/** Bayesian linear regression on a last layer's features, tuned by the evidence (MacKay, "Bayesian Interpolation"). */
import { dot, multiplyTransposed, multiplyVector } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { sum } from '../../numeric/statistics.ts';
import { type Design, weightedGram } from '../linear/design.ts';
import {
  decompose,
  determinedWeights,
  type LayerPosterior,
  logOccamFactor,
  nextPrecision,
  posteriorAround,
} from './curvature.ts';

export interface RegressionTarget {
  /** [rows] */
  responses: Float64Array;
  /** [rows]: the standard deviation of each row's noise, up to a factor that is to be found. */
  noise: Float64Array;
  /** The square of that factor, from what the evidence would choose and from the share of rows that the fit uses up. */
  boundNoise(wanted: number, determinedShare: number): number;
}

/** A round costs no more than a pass over the eigenvalues. */
const ROUNDS = 200;

export function* fitTarget(
  design: Design,
  { responses, noise, boundNoise }: RegressionTarget,
  fixedPrecision?: number,
): Work<LayerPosterior> {
  const { rows, size } = design;
  const { values: spectrum, vectors } = yield* decompose(yield* weightedGram(design, (row) => noise[row] ** -2), size);
  const weighted = responses.map((response, row) => response / noise[row] ** 2);
  const projected = multiplyVector(vectors, multiplyTransposed(design.values, weighted));
  const squares = dot(responses, weighted);

  for (let round = 1, precision = fixedPrecision ?? 1, variance = boundNoise(1, 0); ; round++) {
    const values = spectrum.map((value) => value / variance);
    const mode = projected.map((value, index) => value / variance / (values[index] + precision));
    const explained = sum(mode.map((value, index) => value * (2 * projected[index] - spectrum[index] * value)));
    const residual = Math.max(0, squares - explained);
    const determined = determinedWeights(values, precision);
    if (round < ROUNDS) {
      precision = fixedPrecision ?? nextPrecision(values, precision, mode);
      const freedom = Math.max(rows - determined, Number.EPSILON);
      // With as many weights as rows the evidence can peak at no noise at all. The second term leaves a row's worth unfitted.
      variance = boundNoise(Math.max(residual / freedom, variance / Math.sqrt(freedom)), determined / rows);
      continue;
    }
    const logLikelihood =
      -0.5 * (residual / variance + rows * Math.log(2 * Math.PI * variance)) - sum(noise.map(Math.log));
    const toWeights = (coordinates: Float64Array): Float64Array => multiplyTransposed(vectors, coordinates);
    return {
      ...posteriorAround(toWeights(mode), { values, toWeights }, precision),
      precision,
      determined,
      noiseFactor: Math.sqrt(variance),
      logEvidence: logLikelihood + logOccamFactor(values, precision, mode),
    };
  }
}

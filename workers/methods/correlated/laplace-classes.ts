/** Laplace's approximation for a softmax layer (MacKay, "The Evidence Framework Applied to Classification Networks"). */
import { dot } from '../../numeric/linear-algebra.ts';
import { type Evaluated, minimise, type Work } from '../../numeric/minimise.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Design } from '../linear/design.ts';
import { penalisedLoss } from '../linear/evidence.ts';
import {
  type Curvature,
  determinedWeights,
  type LayerPosterior,
  logOccamFactor,
  nextPrecision,
  posteriorAround,
} from './curvature.ts';

export interface ClassLayer {
  /** [rows] */
  labels: Float64Array;
  /** [classes, features] */
  start: Float64Array;
  curvatureOf(design: Design, probabilities: Float64Array): Work<Curvature>;
}

const MOST_SEARCHES = 12;
/** A search for the mode evaluates the loss so many times, or fewer where that would take more multiplications. */
const SEARCH = { most: 200, least: 30, work: 1e9 };
const ROUNDS = 50;
/** In the logarithm of the precision. */
const SETTLED = 0.02;

/** Alternates between the mode under a prior, and the prior that has the most evidence at that mode. */
export function* fitClasses(
  design: Design,
  { labels, start, curvatureOf }: ClassLayer,
  fixedPrecision?: number,
): Work<LayerPosterior> {
  const probabilities = new Float64Array((design.rows * start.length) / design.size);
  const evaluations = clamp(Math.round(SEARCH.work / (design.rows * start.length)), SEARCH.least, SEARCH.most);
  let mode = start;
  let precision = fixedPrecision ?? 1;
  const objective = (point: Float64Array): Work<Evaluated> =>
    penalisedLoss(design, labels, point, precision, probabilities, precision);

  for (let search = 1; ; search++) {
    mode = yield* minimise(objective, mode, { evaluations, tolerance: 1e-7 * design.rows });
    const logLikelihood = 0.5 * precision * dot(mode, mode) - (yield* objective(mode)).value;
    const curvature = yield* curvatureOf(design, probabilities);
    const { values } = curvature;
    const before = precision;
    for (let round = 0; round < ROUNDS; round++) precision = fixedPrecision ?? nextPrecision(values, precision, mode);
    if (search < MOST_SEARCHES && Math.abs(Math.log(precision / before)) > SETTLED) continue;
    return {
      ...posteriorAround(mode, curvature, precision),
      precision,
      determined: determinedWeights(values, precision),
      logEvidence: logLikelihood + logOccamFactor(values, precision, mode),
    };
  }
}

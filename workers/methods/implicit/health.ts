/** Judges equally weighted draws whose own density is unknown, by the target's density and score at each. */
import { CredenceError } from '../../../shared/errors.ts';
import type { Density } from '../../numeric/density.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { rowsWhere, takeColumn, takeRows } from '../../numeric/rows.ts';
import { mean, variance } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { runWork } from '../cross-fitting/run-work.ts';
import type { Mode } from '../sampling/frame/fit.ts';
import { usableLogDensity } from '../sampling/frame/frame.ts';
import { type ScoredDraws, standardised, steinKernel } from '../thinning/stein-kernel.ts';
import { modeWarnings } from './modes.ts';

export interface Health {
  /** Those with a positive density. */
  points: Float64Array;
  steinDiscrepancy: number;
  warnings: string[];
}

const MOST_JUDGED = 1000;
/** Of one draw's own discrepancy. A shift of a fifth of a standard deviation in every coordinate gives about this. */
const LARGEST_GOOD_DISCREPANCY = 0.12;
/** In standard deviations for a mean, and as a share of itself for a variance. */
const LARGEST_GOOD_ERROR = 0.2;
const STANDARD_ERRORS = 3;

/**
 * @param driver a stage of its own
 * @param points [draws, dimension]
 * @param modes of the density, if several are known
 */
export async function steinHealth(
  density: Density,
  points: Float64Array,
  driver: Driver,
  modes: Mode[] = [],
): Promise<Health> {
  const { dimension } = density;
  const { heights, figures } = await runWork(driver, () => inspect(density, points));
  const [steinDiscrepancy, isMisfit] = figures;
  const usable = usableRows(heights);
  const kept = takeRows(points, dimension, usable);
  const warnings = modeWarnings(density, modes, kept, takeRows(heights, 1, usable));
  if (isMisfit)
    warnings.push(
      "The draws do not fit the density's own gradients, so their location, spread or shape is off. " +
        'Raise "options.steps", or use "nuts".',
    );
  if (usable.length < heights.length)
    warnings.push(
      `${heights.length - usable.length} of ${heights.length} draws fell where the density is 0, and were dropped. ` +
        'Declare each parameter with the bounds that its distributions need.',
    );
  return { points: kept, steinDiscrepancy, warnings };
}

function* inspect(density: Density, points: Float64Array): Work<Record<'heights' | 'figures', Float64Array>> {
  const { dimension } = density;
  const heights = new Float64Array(points.length / dimension);
  const scores = new Float64Array(points.length);
  for (let row = 0; row < heights.length; row++) {
    heights[row] = usableLogDensity(density, rowOf(points, dimension, row), rowOf(scores, dimension, row));
    yield density.operations;
  }
  const rows = usableRows(heights).subarray(0, MOST_JUDGED);
  if (rows.length < 2)
    throw new CredenceError(
      'diverged',
      'The draws all fell where the density is 0. Declare each parameter with the bounds that its distributions need, ' +
        'or lower "options.learningRate".',
    );
  const [positions, judgedScores] = [points, scores].map((values) => takeRows(values, dimension, rows));
  const draws = standardised({ dimension, positions, scores: judgedScores });
  const { squared, noise } = yield* relativeDiscrepancy(draws);
  const isMisfit = !(squared < LARGEST_GOOD_DISCREPANCY ** 2 + STANDARD_ERRORS * noise) || breaksIdentities(draws);
  return { heights, figures: Float64Array.of(squared > 0 ? Math.sqrt(squared) : 0, Number(isMisfit)) };
}

function usableRows(heights: Float64Array): Int32Array {
  return rowsWhere(heights.length, (row) => Number.isFinite(heights[row]));
}

/** The unbiased squared discrepancy, and its standard deviation for exact draws. Both are over that of a single draw. */
function* relativeDiscrepancy(draws: ScoredDraws): Work<{ squared: number; noise: number }> {
  const count = draws.positions.length / draws.dimension;
  const kernel = steinKernel(draws, Math.sqrt(draws.dimension));
  let [own, total, squares] = [0, 0, 0];
  for (let first = 0; first < count; first++) {
    own += kernel(first, first) / count;
    for (let second = 0; second < first; second++) {
      const value = kernel(first, second);
      total += value;
      squares += value * value;
    }
    yield first * (10 + 6 * draws.dimension);
  }
  const pairs = (count * (count - 1)) / 2;
  return { squared: total / pairs / own, noise: Math.sqrt(squares) / pairs / own };
}

/**
 * Under the target, each coordinate's score has mean 0 and a covariance of -1 with it. These see an error in one
 * coordinate of many, which the kernel does not.
 */
function breaksIdentities({ dimension, positions, scores }: ScoredDraws): boolean {
  const isOff = (terms: Float64Array): boolean =>
    Math.abs(mean(terms)) > LARGEST_GOOD_ERROR + STANDARD_ERRORS * Math.sqrt(variance(terms) / terms.length);
  for (let axis = 0; axis < dimension; axis++) {
    const [values, slopes] = [takeColumn(positions, dimension, axis), takeColumn(scores, dimension, axis)];
    const centre = mean(values);
    if (isOff(slopes) || isOff(slopes.map((slope, row) => 1 + slope * (values[row] - centre)))) return true;
  }
  return false;
}

/**
 * Stein's identity as a check on draws. Along each axis, true draws have a mean score of 0, and a covariance of -1
 * between position and score.
 */
import { rowOf } from '../../../numeric/linear-algebra.ts';
import { rowsWhere, takeColumn, takeRows } from '../../../numeric/rows.ts';
import { argMax, covariance, mean, variance } from '../../../numeric/statistics.ts';
import type { ScoredDraws } from '../../thinning/stein-kernel.ts';
import type { Mode } from '../frame/fit.ts';
import { squaredDistance } from '../frame/frame.ts';

/** [dimension] each. The meanings are exact for a Gaussian target. */
export interface Balance {
  /** The variance of the draws over that of the target. */
  spreads: Float64Array;
  /** How far the mean of the draws is from that of the target, in standard deviations. */
  offsets: Float64Array;
  /** The same identity for the cube of the position, scaled to be 1. It is larger if a few draws are too far out. */
  tails: Float64Array;
}

const WIDEST_GOOD_SPREAD = 1.25;
const LARGEST_GOOD_OFFSET = 0.25;
const HEAVIEST_GOOD_TAILS = 1.5;

/** @param groups draws around each separate mode, so that the gaps between modes do not count as spread */
export function balanceOf(groups: ScoredDraws[]): Balance {
  const [{ dimension }] = groups;
  const [spreads, offsets, tails] = [0, 1, 2].map(() => new Float64Array(dimension));
  const total = groups.reduce((length, { positions }) => length + positions.length, 0);
  for (const group of groups.filter(({ positions }) => positions.length > 0)) {
    const share = group.positions.length / total;
    for (let axis = 0; axis < dimension; axis++) {
      const [positions, scores] = [group.positions, group.scores].map((values) => takeColumn(values, dimension, axis));
      spreads[axis] -= share * covariance(positions, scores);
      offsets[axis] += share * Math.abs(mean(scores)) * Math.sqrt(variance(positions));
      const centre = mean(positions);
      const cubed = positions.map((value, draw) => (value - centre) ** 3 * scores[draw]);
      tails[axis] -= (share * mean(cubed)) / (3 * variance(positions)) || 0;
    }
  }
  return { spreads, offsets, tails };
}

/** The draws that are nearest to each of the islands. */
export function groupsOf({ dimension, positions, scores }: ScoredDraws, islands: Mode[]): ScoredDraws[] {
  const nearest = Array.from({ length: positions.length / dimension }, (_, draw) =>
    argMax(islands.map((island) => -squaredDistance(island, rowOf(positions, dimension, draw)))),
  );
  return islands.map((_, island) => {
    const rows = rowsWhere(nearest.length, (draw) => nearest[draw] === island);
    return { dimension, positions: takeRows(positions, dimension, rows), scores: takeRows(scores, dimension, rows) };
  });
}

/**
 * @param remedy a sentence
 * @param noise the standard error of a mean of the draws, in standard deviations
 */
export function balanceWarnings({ spreads, offsets, tails }: Balance, remedy: string, noise = 0): string[] {
  const misfit = (spread: number): number => (spread > 0 ? Math.abs(Math.log(spread)) : Number.POSITIVE_INFINITY);
  const worst = spreads.reduce((found, spread) => (misfit(spread) > misfit(found) ? spread : found));
  if (misfit(worst) > Math.log(WIDEST_GOOD_SPREAD) + 4 * noise)
    return [
      `The draws are too ${worst < 1 ? 'narrow' : 'wide'}: in one direction their variance is about ` +
        `${Math.max(0, worst).toPrecision(2)} times what the gradient of the density implies. ${remedy}`,
    ];
  if (mean(tails) > HEAVIEST_GOOD_TAILS + 10 * noise)
    return [`A few draws lie too far out in the tails, so standard deviations are too large. ${remedy}`];
  if (offsets.every((offset) => offset < LARGEST_GOOD_OFFSET + 3 * noise)) return [];
  return [`The draws are off centre: the gradient of the density does not average to 0 over them. ${remedy}`];
}

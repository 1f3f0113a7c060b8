/** The mixture of Gaussians from which particles start. */
import { gram, rowOf, solveLower } from '../../../numeric/linear-algebra.ts';
import type { Random } from '../../../numeric/random.ts';
import { concatenate, takeColumn } from '../../../numeric/rows.ts';
import { drawIndex } from '../../../numeric/sampling.ts';
import { mean } from '../../../numeric/statistics.ts';
import { lowerFactor } from '../frame/curvature.ts';
import type { Mode } from '../frame/fit.ts';
import { logVolume, MOST_DENSE_DIMENSIONS, outOf, squaredDistance, standardNormals } from '../frame/frame.ts';
import { allot } from '../frame/islands.ts';
import { logTotalWeight } from '../weights.ts';

export function widened(modes: Mode[], spread: number, weight = 1): Mode[] {
  return modes.map(({ centre, factor, share }) => ({
    centre,
    factor: factor.map((value) => spread * value),
    share: weight * share,
  }));
}

export function drawPoint(modes: Mode[], random: Random): Float64Array {
  const mode =
    modes[
      drawIndex(
        random,
        modes.map(({ share }) => share),
      )
    ];
  return outOf(mode, standardNormals(random, mode.centre.length));
}

export function logDensityOf(modes: Mode[], point: Float64Array): number {
  const terms = modes.map((mode) => Math.log(mode.share) - logVolume(mode) - squaredDistance(mode, point) / 2);
  return logTotalWeight(Float64Array.from(terms)) - (point.length / 2) * Math.log(2 * Math.PI);
}

/**
 * [count, dimension], with each mode's own share, mean and covariance. A flow would take chance errors in those for
 * faults of the start, and distort the space to mend them.
 */
export function balancedPoints(modes: Mode[], count: number, random: Random): Float64Array {
  const dimension = modes[0].centre.length;
  const points = allot(modes, count).flatMap((part, index) => {
    const normals = balancedNormals(part, dimension, random);
    return Array.from({ length: part }, (_, row) => outOf(modes[index], rowOf(normals, dimension, row)));
  });
  return concatenate(points);
}

function balancedNormals(count: number, dimension: number, random: Random): Float64Array {
  const normals = standardNormals(random, count * dimension);
  if (count < 2) return normals;
  const means = Array.from({ length: dimension }, (_, axis) => mean(takeColumn(normals, dimension, axis)));
  const centred = normals.map((value, index) => value - means[index % dimension]);
  if (count <= dimension || dimension > MOST_DENSE_DIMENSIONS) return centred;
  const columns = concatenate(means.map((_, axis) => takeColumn(centred, dimension, axis)));
  const covariance = gram(columns, dimension).map((product) => product / count);
  return solveLower(lowerFactor(covariance, dimension), dimension, centred);
}

import { cholesky, gram, rowOf, solveLower } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';

export interface Gaussian {
  mean: Float64Array;
  /** A linear map from standard normals, as many as the mean has numbers, to a deviation from the mean. */
  deviation(normals: Float64Array): Float64Array;
}

/** Matching the covariance costs the square of the size for each draw. */
const LARGEST_MATCHED = 256;
const OPERATIONS_FOR_A_WEIGHT = 500;

/**
 * [count, size]. Draws come in opposite pairs, so their mean is exact. With more pairs than weights, so is their
 * covariance. The odd one of an odd count is the mean.
 */
export function* drawMatched({ mean, deviation }: Gaussian, count: number, random: Random): Work<Float32Array> {
  const size = mean.length;
  const pairs = Math.floor(count / 2);
  const normals = new Float64Array(random.normals(pairs * size));
  if (pairs > size && size <= LARGEST_MATCHED) decorrelate(normals, size, count / 2);
  const draws = new Float32Array(count * size);
  draws.set(mean, (count - 1) * size);
  for (let pair = 0; pair < pairs; pair++) {
    const step = deviation(rowOf(normals, size, pair));
    for (let index = 0; index < size; index++) {
      draws[2 * pair * size + index] = mean[index] + step[index];
      draws[(2 * pair + 1) * size + index] = mean[index] - step[index];
    }
    yield size * OPERATIONS_FOR_A_WEIGHT;
  }
  return draws;
}

/** Makes ZᵀZ equal to `total` times the identity, in place, for Z of shape [rows, size]. */
function decorrelate(normals: Float64Array, size: number, total: number): void {
  const rows = normals.length / size;
  const transposed = normals.map((_, index) => normals[(index % rows) * size + Math.floor(index / rows)]);
  const factor = gram(transposed, size).map((value) => value / total);
  if (cholesky(factor, size)) solveLower(factor, size, normals);
}

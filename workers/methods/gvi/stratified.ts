import { normalQuantile } from '../../numeric/normal.ts';
import type { Random } from '../../numeric/random.ts';

/**
 * [draws, dimension]. Each draw is standard normal, but they come in opposite pairs, and each axis has one pair in each of
 * equally likely ranges of size. A mean over them has far less noise.
 */
export function stratifiedNormals(random: Random, draws: number, dimension: number): Float64Array {
  const pairs = Math.ceil(draws / 2);
  const normals = new Float64Array(2 * pairs * dimension);
  for (let axis = 0; axis < dimension; axis++) {
    for (const [pair, stratum] of random.permutation(pairs).entries()) {
      const normal = (2 * random.integer(2) - 1) * normalQuantile((stratum + random.uniform()) / (2 * pairs));
      normals[2 * pair * dimension + axis] = normal;
      normals[(2 * pair + 1) * dimension + axis] = -normal;
    }
  }
  return normals.subarray(0, draws * dimension);
}

import { inverseRoot, multiplyVector } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import type { Posterior } from '../contract.ts';
import { type Head, outputsOf } from '../cross-fitting/lesson.ts';
import type { LinearWeights } from './evidence.ts';

/** Enough to place the ends of a 95% interval within a twentieth of a standard deviation. */
const DRAWS = 4000;

/**
 * Draws of the slopes, each [1 target or 2 classes, width]. None for more classes, whose weights the posterior takes
 * as independent, or when inputs were screened out.
 */
export function drawSlopes({ settings: head, arrays }: Posterior<Head>, width: number, random: Random): Float64Array[] {
  const { means, factors } = arrays as LinearWeights;
  const size = width + 1;
  if (outputsOf(head) > 1 || means.length !== size) return [];
  const root = inverseRoot(factors, size);
  return Array.from({ length: DRAWS }, () => {
    const offsets = multiplyVector(root, Float64Array.from(random.normals(size)));
    const slopes = means.subarray(0, width).map((mean, input) => mean + offsets[input]);
    if (head.task === 'regression') return slopes.map((slope) => head.scale * slope);
    return Float64Array.of(...new Float64Array(width), ...slopes);
  });
}

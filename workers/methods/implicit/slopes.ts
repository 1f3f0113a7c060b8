/** The gradients of a target, made safe for a network to learn from. */
import type { Density } from '../../numeric/density.ts';
import { dot, rowOf } from '../../numeric/linear-algebra.ts';
import { medianInPlace } from '../../numeric/median.ts';
import { usableLogDensity } from '../sampling/frame/frame.ts';

/** A gradient is cut to this many times the median length, so that one wild point cannot swamp Adam's memory. */
const LONGEST = 30;
/** How hard a point of zero density is drawn towards the origin. */
const RECALL = 10;

/** @param points [rows, dimension], whitened. So is the result. */
export function scoresAt(density: Density, points: Float32Array): Float32Array {
  const { dimension } = density;
  const positions = Float64Array.from(points);
  const scores = new Float64Array(points.length);
  const lengths = Float32Array.from({ length: points.length / dimension }, (_, row) => {
    const [position, score] = [rowOf(positions, dimension, row), rowOf(scores, dimension, row)];
    if (!Number.isFinite(usableLogDensity(density, position, score)))
      score.set(position.map((value) => -RECALL * value));
    return Math.sqrt(dot(score, score));
  });
  const limit = LONGEST * Math.max(1, medianInPlace(lengths.slice()));
  const cut = new Float32Array(points.length);
  for (let index = 0; index < cut.length; index++)
    cut[index] = scores[index] * Math.min(1, limit / lengths[Math.floor(index / dimension)]);
  return cut;
}

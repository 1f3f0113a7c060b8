/** Whether a log has anything like a state with an action. */
import { cholesky, inverseRoot, rowOf } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { weightedGram } from '../linear/design.ts';
import { designAt, type Features } from './basis.ts';
import { varianceAt } from './regression.ts';
import type { Bounds } from './space.ts';

/** The leverage of features z is zᵀ (ZᵀZ + ridge)⁻¹ z. `limit` is the largest in the log, each row being left out of Z. */
export type Support = { root: Float64Array; limit: Float64Array };

/** Fixed, since a prior that evidence has narrowed would hide how little the rows say. */
const RIDGE = 0.1;
/** How far a state may lie outside the range of the log, as a share of that range. */
const SLACK = 0.1;

export function* measureSupport(features: Features, rows: Float64Array): Work<Support> {
  const design = designAt(features, rows);
  const { size } = design;
  const factor = yield* weightedGram(design, () => 1);
  for (let index = 0; index < size; index++) factor[index * (size + 1)] += RIDGE;
  cholesky(factor, size);
  const root = inverseRoot(factor, size);
  let largest = 0;
  for (let row = 0; row < design.rows; row++) {
    largest = Math.max(largest, varianceAt({ root }, rowOf(design.values, size, row)));
    yield size * size;
  }
  return { root, limit: Float64Array.of(largest / Math.max(1 - largest, 1e-9)) };
}

export function isUnsupported(
  { space, at }: Features,
  support: Support,
  visited: Bounds,
  point: Float64Array,
): boolean {
  const isOutside = visited.lower.some((lower, column) => {
    const slack = SLACK * (visited.upper[column] - lower);
    return !space.isAngle[column] && (point[column] < lower - slack || point[column] > visited.upper[column] + slack);
  });
  return isOutside || varianceAt(support, at(point)) > support.limit[0];
}

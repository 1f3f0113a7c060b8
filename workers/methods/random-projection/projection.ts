import { dot, rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';

/** A row that orthogonalising leaves shorter than this depends on those before it. */
const LEAST_LENGTH = 1e-6;

/** -1, 0 or 1, with probabilities a², 2a(1 - a) and (1 - a)². */
export function drawEntry(random: Random, a: number): number {
  return Number(random.uniform() > a) - Number(random.uniform() < a);
}

/** [dimension, width], with orthonormal rows. `dimension` is at most `width`. */
export function drawProjection(dimension: number, width: number, a: number, random: Random): Float32Array {
  const matrix = new Float64Array(dimension * width);
  for (let done = 0; done < dimension; ) {
    const row = rowOf(matrix, width, done);
    for (let column = 0; column < width; column++) row[column] = drawEntry(random, a);
    // The second pass removes what rounding left of the first.
    for (let other = 0; other < 2 * done; other++) removeComponent(row, rowOf(matrix, width, other % done));
    const length = Math.sqrt(dot(row, row));
    if (length < LEAST_LENGTH) continue;
    for (let column = 0; column < width; column++) row[column] /= length;
    done++;
  }
  return new Float32Array(matrix);
}

function removeComponent(vector: Float64Array, direction: Float64Array): void {
  const size = dot(vector, direction);
  for (let index = 0; index < vector.length; index++) vector[index] -= size * direction[index];
}

/**
 * The weights of a network that reads the table itself, from those of one that reads its projection.
 * @param weights begin with the first layer's matrix, [units, dimension]
 */
export function absorbProjection(
  weights: Float32Array,
  units: number,
  projection: Float32Array,
  width: number,
): Float32Array {
  const dimension = projection.length / width;
  const absorbed = new Float32Array(weights.length + units * (width - dimension));
  for (let cell = 0; cell < units * dimension; cell++) {
    const [to, from] = [Math.floor(cell / dimension) * width, (cell % dimension) * width];
    for (let column = 0; column < width; column++) absorbed[to + column] += weights[cell] * projection[from + column];
  }
  absorbed.set(weights.subarray(units * dimension), units * width);
  return absorbed;
}

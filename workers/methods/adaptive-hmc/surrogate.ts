/**
 * A Gaussian process on a grid of two axes, which takes its observations one at a time. Its kernel is a product over the
 * axes, and so smooth that a dozen eigenvectors span each. An observation is then a Kalman update of fixed cost.
 */
import { symmetricEigen } from '../../numeric/eigen.ts';
import { dot, multiplyTransposed, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';

/** As a share of the length of an axis. */
const LENGTH_SCALE = 0.2;
const NOISE_VARIANCE = 0.1;
/** As a share of the largest. What is dropped changes the kernel by under a millionth. */
const LEAST_EIGENVALUE = 1e-7;

/** `means` and `variances` are [rows, columns]. `covariance` is that of the weights of the features. */
export type Belief = Record<'means' | 'variances' | 'covariance', Float64Array>;

/** The kernel between two points of the axis is the dot product of their features, [points, rank]. */
interface Axis {
  points: number;
  rank: number;
  features: Float64Array;
}

export class Surrogate {
  readonly #down: Axis;
  readonly #across: Axis;

  constructor(rows: number, columns: number) {
    this.#down = axisOf(rows);
    this.#across = axisOf(columns);
  }

  prior(): Belief {
    const cells = this.#down.points * this.#across.points;
    const size = this.#down.rank * this.#across.rank;
    const covariance = new Float64Array(size * size);
    for (let feature = 0; feature < size; feature++) covariance[feature * (size + 1)] = 1;
    return { means: new Float64Array(cells), variances: new Float64Array(cells).fill(1), covariance };
  }

  /** Changes `belief` in place. */
  observe({ means, variances, covariance }: Belief, cell: number, value: number): void {
    const features = this.#featuresOf(cell);
    const gain = multiplyVector(covariance, features);
    const precision = 1 / (dot(gain, features) + NOISE_VARIANCE);
    const surprise = (value - means[cell]) * precision;
    const shared = this.#onGrid(gain);
    for (let other = 0; other < shared.length; other++) {
      means[other] += shared[other] * surprise;
      variances[other] = Math.max(0, variances[other] - shared[other] * shared[other] * precision);
    }
    for (let row = 0, index = 0; row < gain.length; row++) {
      const factor = gain[row] * precision;
      for (let column = 0; column < gain.length; column++) covariance[index++] -= factor * gain[column];
    }
  }

  #featuresOf(cell: number): Float64Array {
    const { points, rank } = this.#across;
    const down = rowOf(this.#down.features, this.#down.rank, Math.floor(cell / points));
    const across = rowOf(this.#across.features, rank, cell % points);
    return new Float64Array(down.length * rank).map(
      (_, index) => down[Math.floor(index / rank)] * across[index % rank],
    );
  }

  /** [rows, columns]: the function that has these weights. */
  #onGrid(weights: Float64Array): Float64Array {
    const [down, across] = [this.#down, this.#across];
    const values = new Float64Array(down.points * across.points);
    for (let row = 0; row < down.points; row++) {
      const ofRow = multiplyTransposed(weights, rowOf(down.features, down.rank, row));
      values.set(multiplyVector(across.features, ofRow), row * across.points);
    }
    return values;
  }
}

/** Of the first `cells`, the one whose `scale` × mean + `optimism` × standard deviation is highest. */
export function mostPromising({ means, variances }: Belief, cells: number, scale: number, optimism: number): number {
  let best = 0;
  let highest = Number.NEGATIVE_INFINITY;
  for (let cell = 0; cell < cells; cell++) {
    const bound = scale * means[cell] + optimism * Math.sqrt(variances[cell]);
    if (bound <= highest) continue;
    highest = bound;
    best = cell;
  }
  return best;
}

function axisOf(points: number): Axis {
  const spacing = 1 / (LENGTH_SCALE * Math.max(1, points - 1));
  const kernel = new Float64Array(points * points).map((_, index) =>
    Math.exp(-((spacing * (Math.floor(index / points) - (index % points))) ** 2) / 2),
  );
  const { values, vectors } = symmetricEigen(kernel, points);
  const rank = values.filter((value) => value > LEAST_EIGENVALUE * values[0]).length;
  const features = new Float64Array(points * rank).map(
    (_, index) => Math.sqrt(values[index % rank]) * vectors[(index % rank) * points + Math.floor(index / rank)],
  );
  return { points, rank, features };
}

import { cholesky, inverseRoot } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Inputs } from '../contract.ts';

/**
 * A constant plus Matérn kernels of smoothness 1/2, 3/2 and 5/2 (Rasmussen and Williams, "Gaussian Processes for Machine
 * Learning", section 4.2). Their amplitudes let the data say how rough the function is. They share one distance, so
 * the three cost a single exponential. It is JSON.
 */
export interface Kernel {
  /** [width]: the inverse length scale of each input. */
  relevances: number[];
  /** Variances, from the roughest term to the smoothest. */
  amplitudes: number[];
  noise: number;
}

/** The prior variance of the function's level, in standard units. */
export const LEVEL_VARIANCE = 1;
/** The share of the prior variance that is added to the noise, which keeps a covariance matrix positive definite. */
const JITTER = 1e-11;
const ROWS_AT_ONCE = 32;

/** Inputs multiplied by their relevances. */
export interface Points {
  rows: number;
  width: number;
  values: Float64Array;
}

export function toPoints({ rows, width, values }: Inputs, { relevances }: Kernel): Points {
  const scaled = new Float64Array(values.length);
  for (let row = 0, index = 0; row < rows; row++) {
    for (let column = 0; column < width; column++, index++) scaled[index] = values[index] * relevances[column];
  }
  return { rows, width, values: scaled };
}

export function priorVariance({ amplitudes: [rough, middle, smooth] }: Kernel): number {
  return LEVEL_VARIANCE + rough + middle + smooth;
}

export function noiseVariance(kernel: Kernel): number {
  return kernel.noise + JITTER * priorVariance(kernel);
}

/** Fills `into` with the distances from `point` to the first of `points`. */
export function distances({ width, values }: Points, point: Float64Array, into: Float64Array): Float64Array {
  // Two rows at a time, so that neither sum waits for its own last addition. An odd row out is paired with itself.
  for (let row = 0; row < into.length; row += 2) {
    const next = Math.min(row + 1, into.length - 1);
    const start = row * width;
    const nextStart = next * width;
    let squares = 0;
    let nextSquares = 0;
    for (let column = 0; column < width; column++) {
      const own = point[column];
      const difference = values[(start + column) | 0] - own;
      const nextDifference = values[(nextStart + column) | 0] - own;
      squares += difference * difference;
      nextSquares += nextDifference * nextDifference;
    }
    into[row] = Math.sqrt(squares);
    into[next] = Math.sqrt(nextSquares);
  }
  return into;
}

/** Fills `into` with the covariances between `point` and the first of `points`. */
export function covariances(kernel: Kernel, points: Points, point: Float64Array, into: Float64Array): Float64Array {
  const [rough, middle, smooth] = kernel.amplitudes;
  const constant = rough + middle + smooth;
  const linear = middle + smooth;
  const quadratic = smooth / 3;
  distances(points, point, into);
  for (let row = 0; row < into.length; row++) {
    const r = into[row];
    into[row] = LEVEL_VARIANCE + (constant + r * (linear + r * quadratic)) * Math.exp(-r);
  }
  return into;
}

/** The Cholesky factor of the covariance of noisy observations at the points, or nothing if rounding spoils it. */
export function* factorise(kernel: Kernel, points: Points): Work<Float64Array | undefined> {
  const { rows, width, values } = points;
  const factor = new Float64Array(rows * rows);
  const noise = noiseVariance(kernel);
  for (let from = 0; from < rows; from += ROWS_AT_ONCE) {
    const to = Math.min(rows, from + ROWS_AT_ONCE);
    for (let row = from; row < to; row++) {
      covariances(
        kernel,
        points,
        values.subarray(row * width, (row + 1) * width),
        factor.subarray(row * rows, row * rows + row + 1),
      );
      factor[row * rows + row] += noise;
    }
    if (!cholesky(factor, rows, { from, to })) return undefined;
    yield ROWS_AT_ONCE * to * (to / 4 + width + 20);
  }
  return factor;
}

/** As `factorise`, but it adds noise until it succeeds. */
export function* factoriseSurely(kernel: Kernel, points: Points): Work<Float64Array> {
  return (
    (yield* factorise(kernel, points)) ??
    (yield* factoriseSurely({ ...kernel, noise: 10 * noiseVariance(kernel) }, points))
  );
}

/** U, where U Uᵀ is the inverse of the covariance with this factor. */
export function* precisionRoot(factor: Float64Array, rows: number): Work<Float64Array> {
  const root = new Float64Array(rows * rows);
  for (let from = 0; from < rows; from += ROWS_AT_ONCE) {
    inverseRoot(factor, rows, root, { from, to: Math.min(rows, from + ROWS_AT_ONCE) });
    yield (ROWS_AT_ONCE * (rows - from) ** 2) / 4;
  }
  return root;
}

// The eigendecomposition of a symmetric matrix: Householder reflections make it tridiagonal, and the QL iteration with
// implicit shifts makes that diagonal. Eigenvectors are kept as rows, so that every inner loop runs along memory.
import { dot, rowOf } from './linear-algebra.ts';

/** Convergence is cubic: an eigenvalue takes two or three sweeps. */
const MAX_SWEEPS = 60;

export interface Eigensystem {
  /** [size], largest first. Each is exact to rounding in the largest, so a zero may come out slightly negative. */
  values: Float64Array;
  /** [size, size]: row i is the unit eigenvector of `values[i]`. */
  vectors: Float64Array;
}

interface Tridiagonal {
  diagonal: Float64Array;
  /** Entry i joins rows i and i + 1. The last is zero. */
  beside: Float64Array;
}

/** A = Vᵀ diag(values) V, for a symmetric A of shape [size, size]. Only its upper triangle is used, and A is left as it is. */
export function symmetricEigen(matrix: ArrayLike<number>, size: number): Eigensystem {
  const work = Float64Array.from(matrix);
  // With entries of at most 1, no square overflows, and one threshold tells what is negligible.
  let scale = 0;
  for (const entry of work) scale = Math.max(scale, Math.abs(entry));
  if (!Number.isFinite(scale)) throw new RangeError('A matrix with an entry that is not finite has no eigenvalues.');
  if (scale > 0) for (let index = 0; index < work.length; index++) work[index] /= scale;

  const tridiagonal = tridiagonalise(work, size);
  const basis = multiplyReflections(work, size);
  diagonalise(tridiagonal, basis);

  const { diagonal } = tridiagonal;
  const order = Array.from(diagonal.keys()).sort((left, right) => diagonal[right] - diagonal[left]);
  for (const [rank, row] of order.entries()) work.set(rowOf(basis, size, row), rank * size);
  return { values: Float64Array.from(order, (row) => scale * diagonal[row]), vectors: work };
}

/** Leaves, to the right of the diagonal in each row, the vector v of the reflection I − v vᵀ that cleared the row. */
function tridiagonalise(work: Float64Array, size: number): Tridiagonal {
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    diagonal[row] = work[row * size + row];
    const tail = rowOf(work, size, row).subarray(row + 1);
    const length = Math.sqrt(dot(tail, tail));
    if (length < Number.EPSILON ** 2) {
      tail.fill(0);
      continue;
    }
    // The sign is the one with which the subtraction does not cancel.
    beside[row] = tail[0] > 0 ? -length : length;
    tail[0] -= beside[row];
    const norm = Math.sqrt(length * Math.abs(tail[0]));
    for (let index = 0; index < tail.length; index++) tail[index] /= norm;
    reflectCorner(work, size, tail);
  }
  return { diagonal, beside };
}

/** B ← (I − v vᵀ) B (I − v vᵀ) = B − v wᵀ − w vᵀ, with w = B v − (vᵀ B v) v / 2, in the upper triangle of the last corner B. */
function reflectCorner(work: Float64Array, size: number, v: Float64Array): void {
  const count = v.length;
  const corner = (size - count) * (size + 1);
  const w = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    const start = corner + row * size;
    const factor = v[row];
    let total = work[start + row] * factor;
    for (let column = row + 1; column < count; column++) {
      const entry = work[(start + column) | 0];
      total += entry * v[column];
      w[column] += entry * factor;
    }
    w[row] += total;
  }
  const half = dot(v, w) / 2;
  for (let row = 0; row < count; row++) w[row] -= half * v[row];
  for (let row = 0; row < count; row++) {
    const start = corner + row * size;
    const vRow = v[row];
    const wRow = w[row];
    for (let column = row; column < count; column++) work[(start + column) | 0] -= vRow * w[column] + wRow * v[column];
  }
}

/** The basis in which the matrix is tridiagonal, as rows. Taken last first, each reflection touches only a corner. */
function multiplyReflections(reflections: Float64Array, size: number): Float64Array {
  const basis = new Float64Array(size * size);
  for (let row = 0; row < size; row++) basis[row * size + row] = 1;
  for (let first = size - 1; first > 0; first--) {
    const v = rowOf(reflections, size, first - 1).subarray(first);
    for (let row = first; row < size; row++) {
      const start = row * size + first;
      let along = 0;
      for (let index = 0; index < v.length; index++) along += basis[(start + index) | 0] * v[index];
      for (let index = 0; index < v.length; index++) basis[(start + index) | 0] -= along * v[index];
    }
  }
  return basis;
}

/** Turns the diagonal into the eigenvalues, and the basis into their vectors. */
function diagonalise(matrix: Tridiagonal, basis: Float64Array): void {
  const { diagonal, beside } = matrix;
  const negligible = (row: number): number => Number.EPSILON * Math.max(1, Math.abs(diagonal[row]));
  for (let first = 0; first < diagonal.length; first++) {
    for (let sweeps = 0; ; sweeps++) {
      let last = first;
      while (Math.abs(beside[last]) > negligible(last)) last++;
      beside[last] = 0;
      if (last === first) break;
      if (sweeps === MAX_SWEEPS) throw new RangeError(`An eigenvalue did not converge in ${MAX_SWEEPS} sweeps.`);
      sweep(matrix, basis, first, last);
    }
  }
}

/** One QL step on the rows `first` to `last`: plane rotations chase a bulge from the bottom of the block to its top. */
function sweep({ diagonal, beside }: Tridiagonal, basis: Float64Array, first: number, last: number): void {
  let kept = diagonal[last] - wilkinsonShift(diagonal[first], beside[first], diagonal[first + 1]);
  let bulge = beside[last - 1];
  for (let row = last - 1; row >= first; row--) {
    const radius = Math.hypot(kept, bulge);
    const cosine = radius > 0 ? kept / radius : 1;
    const sine = radius > 0 ? bulge / radius : 0;
    if (row < last - 1) beside[row + 1] = radius;
    const mixed = sine * (diagonal[row] - diagonal[row + 1]) + 2 * cosine * beside[row];
    diagonal[row] -= sine * mixed;
    diagonal[row + 1] += sine * mixed;
    beside[row] = cosine * mixed - beside[row];
    rotateRows(basis, diagonal.length, row, cosine, sine);
    if (row === first) break;
    kept = beside[row];
    bulge = sine * beside[row - 1];
    beside[row - 1] *= cosine;
  }
}

/** The eigenvalue of [[top, beside], [beside, bottom]] that is nearer to `top`. */
function wilkinsonShift(top: number, beside: number, bottom: number): number {
  const gap = (bottom - top) / 2;
  return top - beside ** 2 / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, beside));
}

/** Rotates a row and the next in their plane. */
function rotateRows(basis: Float64Array, size: number, row: number, cosine: number, sine: number): void {
  const end = (row + 1) * size;
  for (let index = row * size; index < end; index++) {
    const upper = basis[index];
    const lower = basis[(index + size) | 0];
    basis[index] = cosine * upper - sine * lower;
    basis[(index + size) | 0] = sine * upper + cosine * lower;
  }
}

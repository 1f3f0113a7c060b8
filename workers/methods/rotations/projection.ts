/** From any square matrix to the nearest rotation. */
import { dot, multiplyTransposed, rowOf } from '../../numeric/linear-algebra.ts';
import { argMax } from '../../numeric/statistics.ts';
import { type Cloud, identity, type Matrix, multiply, planesOf, sizeOf, transpose, turned } from './group.ts';

/** A = left diag(values) right, with two rotations. The values fall in size, and only the last may be negative. */
export interface SignedSvd {
  left: Matrix;
  values: number[];
  right: Matrix;
}

const MOST_SWEEPS = 30;
const ROUNDING = 1e-15;

/** By Hestenes's one-sided Jacobi method, which keeps small values that the eigenvalues of AᵀA would lose. */
export function signedSvd(matrix: Matrix): SignedSvd {
  const size = sizeOf(matrix);
  const planes = planesOf(size);
  let [columns, basis] = [matrix, identity(size)];
  for (let sweep = 0, moved = true; moved && sweep < MOST_SWEEPS; sweep++) {
    moved = false;
    for (const plane of planes) {
      const angle = separatingAngle(columns, plane);
      if (angle === 0) continue;
      [columns, basis, moved] = [turned(columns, plane, angle), turned(basis, plane, angle), true];
    }
  }
  const scaled = transpose(columns);
  const axes = completeRotation(scaled);
  const values = Array.from({ length: size }, (_, axis) => dot(rowOf(axes, size, axis), rowOf(scaled, size, axis)));
  return { left: transpose(axes), values, right: transpose(basis) };
}

/** The turn that makes two columns orthogonal, with the longer first. */
function separatingAngle(matrix: Matrix, [first, second]: [number, number]): number {
  const size = sizeOf(matrix);
  let [own, other, shared] = [0, 0, 0];
  for (let row = 0; row < matrix.length; row += size) {
    own += matrix[row + first] ** 2;
    other += matrix[row + second] ** 2;
    shared += matrix[row + first] * matrix[row + second];
  }
  const isDone = Math.abs(shared) <= ROUNDING * (own + other) && own >= other * (1 - 1e-12);
  return isDone ? 0 : Math.atan2(-2 * shared, own - other) / 2;
}

/** The rotation whose rows lie along these orthogonal rows. A row of zeros gets whatever direction is left. */
function completeRotation(rows: Matrix): Matrix {
  const size = sizeOf(rows);
  const axes = new Float64Array(rows.length);
  const remainder = (vector: Float64Array): Float64Array => {
    const spanned = multiplyTransposed(
      axes,
      vector.map((_, axis) => dot(rowOf(axes, size, axis), vector)),
    );
    return vector.map((value, index) => value - spanned[index]);
  };
  const least = ROUNDING ** 2 * dot(rows, rows);
  for (let axis = 0; axis < size; axis++) {
    let vector = remainder(rowOf(rows, size, axis));
    if (dot(vector, vector) <= 100 * least) {
      const spare = Array.from(vector, (_, unit) => remainder(rowOf(identity(size), size, unit)));
      vector = spare[argMax(spare.map((each) => dot(each, each)))];
    }
    const length = Math.sqrt(dot(vector, vector));
    axes.set(
      vector.map((value) => value / length),
      axis * size,
    );
  }
  if (isReflection(axes)) for (let index = rows.length - size; index < rows.length; index++) axes[index] *= -1;
  return axes;
}

/** Whether the determinant is negative. Turns keep it, and make the matrix triangular with its sign in the last entry. */
export function isReflection(matrix: Matrix): boolean {
  const size = sizeOf(matrix);
  let rest = matrix;
  for (const [row, column] of planesOf(size))
    rest = turned(rest, [row, column], Math.atan2(-rest[row * size + column], rest[row * size + row]));
  return rest[rest.length - 1] < 0;
}

/** The rotation X with the greatest ⟨matrix, X⟩, which is also the nearest. */
export function project(matrix: Matrix): Matrix {
  const { left, right } = signedSvd(matrix);
  return multiply(left, right);
}

/** The projected mean, and the mean of N - ⟨X, centre⟩, which is the squared angle when that is small. */
export function centreOf({ size, points, weights }: Cloud): { centre: Matrix; scatter: number } {
  const mean = multiplyTransposed(points, weights);
  const centre = project(mean);
  return { centre, scatter: Math.max(size - dot(mean, centre), Number.EPSILON) };
}

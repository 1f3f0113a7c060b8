// The group SO(N). A rotation is a flat row-major matrix. Directions on the group are measured in the basis E_l, one
// for each plane of two axes i < j, which has 1/√2 at (i, j) and -1/√2 at (j, i).
import { symmetricEigen } from '../../numeric/eigen.ts';
import { dot, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';

export type Matrix = Float64Array;

/** Weighted rotations. */
export interface Cloud {
  /** N */
  size: number;
  /** [points, N, N] */
  points: Float64Array;
  /** [points], summing to 1. */
  weights: Float64Array;
}

/** With a smaller sine, a turn is by 0 or by π, and has no direction. */
const LEAST_SINE = 1e-12;

export function sizeOf(matrix: ArrayLike<number>): number {
  return Math.round(Math.sqrt(matrix.length));
}

export function dimensionOf(size: number): number {
  return (size * (size - 1)) / 2;
}

export function planesOf(size: number): [number, number][] {
  const planes: [number, number][] = [];
  for (let first = 0; first < size; first++)
    for (let second = first + 1; second < size; second++) planes.push([first, second]);
  return planes;
}

export function pointsOf({ size, points, weights }: Cloud): Matrix[] {
  return Array.from(weights, (_, index) => rowOf(points, size * size, index));
}

/** How many points of equal weight would say as much. */
export function effectiveCount(weights: Float64Array): number {
  return 1 / dot(weights, weights);
}

export function identity(size: number): Matrix {
  return new Float64Array(size * size).map((_, index) => Number(index % (size + 1) === 0));
}

export function transpose(matrix: Matrix): Matrix {
  const size = sizeOf(matrix);
  return matrix.map((_, index) => matrix[(index % size) * size + Math.floor(index / size)]);
}

export function multiply(left: Matrix, right: Matrix): Matrix {
  const size = sizeOf(left);
  const product = new Float64Array(left.length);
  for (let row = 0; row < size; row++)
    for (let inner = 0; inner < size; inner++)
      for (let column = 0; column < size; column++)
        product[row * size + column] += left[row * size + inner] * right[inner * size + column];
  return product;
}

/** X exp(angle √2 E_l), for the plane l. */
export function turned(matrix: Matrix, [first, second]: [number, number], angle: number): Matrix {
  const size = sizeOf(matrix);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const result = matrix.slice();
  for (let row = 0; row < matrix.length; row += size) {
    result[row + first] = cos * matrix[row + first] - sin * matrix[row + second];
    result[row + second] = sin * matrix[row + first] + cos * matrix[row + second];
  }
  return result;
}

/** ⟨X E_l, G⟩ for each l: the derivatives along the group of a function whose Euclidean gradient at X is G. */
export function tangent(
  point: Matrix,
  gradient: Matrix,
  into: Float64Array = new Float64Array(dimensionOf(sizeOf(point))),
): Float64Array {
  const size = sizeOf(point);
  for (let first = 0, plane = 0; first < size; first++) {
    for (let second = first + 1; second < size; second++) {
      let total = 0;
      for (let row = 0; row < point.length; row += size)
        total += point[row + first] * gradient[row + second] - point[row + second] * gradient[row + first];
      into[plane++] = Math.SQRT1_2 * total;
    }
  }
  return into;
}

/**
 * The shortest way from one rotation to another: the coordinates of Log(fromᵀ to), and its angle, which is their length
 * over √2. Half a turn could go either way, so it adds to the angle alone.
 */
export function geodesic(from: Matrix, to: Matrix): { direction: Float64Array; angle: number } {
  const size = sizeOf(from);
  if (size > 3) return geodesicOfSeveralTurns(multiply(transpose(from), to));
  const skew = tangent(from, to);
  const sine = Math.sqrt(dot(skew, skew) / 2);
  const angle = Math.atan2(sine, (dot(from, to) - size + 2) / 2);
  return { direction: skew.map((value) => value * stretch(angle, sine)), angle };
}

/** Each eigenvector of the symmetric part lies in a plane that turns by one angle, whose cosine is its eigenvalue. */
function geodesicOfSeveralTurns(rotation: Matrix): { direction: Float64Array; angle: number } {
  const size = sizeOf(rotation);
  const inverse = transpose(rotation);
  const skew = rotation.map((value, index) => (value - inverse[index]) / 2);
  const symmetric = rotation.map((value, index) => value - skew[index]);
  const { values, vectors } = symmetricEigen(symmetric, size);
  const logarithm = new Float64Array(size * size);
  let squares = 0;
  for (const [index, cosine] of values.entries()) {
    const vector = rowOf(vectors, size, index);
    const image = multiplyVector(skew, vector);
    const sine = Math.sqrt(dot(image, image));
    const angle = Math.atan2(sine, cosine);
    squares += angle ** 2;
    for (let entry = 0; entry < logarithm.length; entry++)
      logarithm[entry] += stretch(angle, sine) * image[Math.floor(entry / size)] * vector[entry % size];
  }
  return { direction: tangent(identity(size), logarithm), angle: Math.sqrt(squares / 2) };
}

function stretch(angle: number, sine: number): number {
  return sine > LEAST_SINE ? angle / sine : 0;
}

// A rotation of the plane or of space is a unit vector of 2 or 4 numbers, up to its sign: the cosine and sine of half
// its angle, or its quaternion with the scalar first.
import { dot } from '../../numeric/linear-algebra.ts';
import { argMax } from '../../numeric/statistics.ts';
import type { Matrix } from './group.ts';

/** The root of ψ⁴ = ψ + 4. */
const SPIRAL_RATIO = 1.533751168755204;

export function unit(vector: number[]): number[] {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((value) => value / length);
}

export function fromSpinor(spinor: ArrayLike<number>): Matrix {
  const [w, x, y, z] = Array.from(spinor);
  if (spinor.length === 2) return Float64Array.of(w * w - x * x, -2 * w * x, 2 * w * x, w * w - x * x);
  return Float64Array.from(
    [
      [1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)],
      [2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)],
      [2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)],
    ].flat(),
  );
}

/** Each row below is the quaternion times four times one of its own numbers, so the largest is the most exact. */
export function quaternionOf([xx, xy, xz, yx, yy, yz, zx, zy, zz]: Matrix): number[] {
  const products = [
    [1 + xx + yy + zz, zy - yz, xz - zx, yx - xy],
    [zy - yz, 1 + xx - yy - zz, xy + yx, xz + zx],
    [xz - zx, xy + yx, 1 - xx + yy - zz, yz + zy],
    [yx - xy, xz + zx, yz + zy, 1 - xx - yy + zz],
  ];
  return unit(products[argMax(products.map((row, index) => row[index]))]);
}

/** Evenly spread spinors. Those of space follow Alexa's super-Fibonacci spiral. */
export function spiral(size: number, count: number): number[][] {
  return Array.from({ length: count }, (_, index) => {
    const place = index + 0.5;
    const share = place / count;
    if (size === 2) return [Math.cos(Math.PI * share), Math.sin(Math.PI * share)];
    const [first, second] = [Math.SQRT2, SPIRAL_RATIO].map((ratio) => (2 * Math.PI * place) / ratio);
    const [inner, outer] = [Math.sqrt(share), Math.sqrt(1 - share)];
    return [inner * Math.sin(first), inner * Math.cos(first), outer * Math.sin(second), outer * Math.cos(second)];
  });
}

/**
 * The inverse W = L⁻¹ of the Cholesky factor of a matrix K = L Lᵀ. The engine cannot factorise, and float32 would not
 * do. So W is found in float64 before each update, and a compiled step is given it, and the rule for its derivative.
 */
import type { GradSaveFunc, Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { cholesky, inverseRoot } from '../../numeric/linear-algebra.ts';

/** Wᵀ, from the lower triangle of K, which it overwrites. For a K that has run away, it is not a number. */
export function whitenerOf(matrix: Float64Array, size: number): Float32Array {
  if (!cholesky(matrix, size)) return new Float32Array(size * size).fill(Number.NaN);
  return new Float32Array(inverseRoot(matrix, size));
}

/** [size, size]: ones above the diagonal, `diagonal` on it, and zeros below. */
export function upperTriangle(size: number, diagonal: number): Tensor {
  const mask = new Float32Array(size * size);
  for (let row = 0; row < size; row++) {
    mask.fill(1, row * size + row, (row + 1) * size);
    mask[row * size + row] = diagonal;
  }
  return tf.tensor(mask, [size, size]);
}

/**
 * Makes a known whitener U = Wᵀ a function of its matrix, to first order. From dL = L Φ(W dK Wᵀ), where Φ keeps a
 * triangle and halves its diagonal, a gradient G for U becomes -U Φ(Uᵀ G) Uᵀ for K. Both are [..., size, size].
 */
export const asWhitenerOf: (matrix: Tensor, whitener: Tensor) => Tensor = tf.customGrad((_, known, save) => {
  const whitener = known as Tensor;
  (save as GradSaveFunc)([whitener]);
  return {
    value: tf.clone(whitener),
    gradFunc(upstream: Tensor, [saved]: Tensor[]): Tensor[] {
      const triangle = tf.mul(
        tf.matMul(saved, upstream, true),
        tf.neg(upperTriangle(saved.shape.at(-1) as number, 0.5)),
      );
      return [tf.matMul(tf.matMul(saved, triangle), saved, false, true), tf.zerosLike(saved)];
    },
  };
});

export function identity(size: number): Tensor {
  return tf.tensor(
    new Float32Array(size * size).map((_, index) => Number(index % (size + 1) === 0)),
    [size, size],
  );
}

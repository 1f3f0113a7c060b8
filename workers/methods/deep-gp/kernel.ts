/** The squared-exponential correlation, with a length-scale for each input. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Layer } from './parameters.ts';
import { whitenerOf } from './whitening.ts';

/** Added to the diagonal. Whitening magnifies float32's rounding by up to its inverse root. Stored models rely on it. */
const JITTER = 1e-5;

/** [points, rows]: between a layer's inducing points and `inputs`, which is [inputs, rows]. */
export function correlations({ inducing, logLengthScales }: Layer<Tensor>, inputs: Tensor): Tensor {
  const inverseScales = tf.exp(tf.neg(logLengthScales));
  const [points, rows] = [tf.mul(inducing, inverseScales), tf.mul(inputs, inverseScales)];
  const halfSquares = (x: Tensor): Tensor => tf.mul(tf.sum(tf.square(x), 0, true), 0.5);
  const products = tf.matMul(points, rows, true);
  return tf.exp(tf.sub(tf.sub(products, halfSquares(rows)), tf.transpose(halfSquares(points))));
}

/** [points, points]: the whitener of the correlations among a layer's inducing points. */
export function kernelWhitener({ inducing, logLengthScales }: Layer<Float32Array>): Float32Array {
  const width = logLengthScales.length;
  const size = inducing.length / width;
  const points = new Float64Array(size * width);
  for (let input = 0; input < width; input++) {
    const inverseScale = Math.exp(-logLengthScales[input]);
    for (let point = 0; point < size; point++)
      points[point * width + input] = inducing[input * size + point] * inverseScale;
  }
  const matrix = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < row; column++) {
      let squares = 0;
      for (let input = 0; input < width; input++) {
        const gap = points[row * width + input] - points[column * width + input];
        squares += gap * gap;
      }
      matrix[row * size + column] = Math.exp(-0.5 * squares);
    }
    matrix[row * size + row] = 1 + JITTER;
  }
  return whitenerOf(matrix, size);
}

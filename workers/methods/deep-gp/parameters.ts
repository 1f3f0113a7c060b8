/** How the numbers of a deep Gaussian process lie in one flat vector. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { sum } from '../../numeric/statistics.ts';

export interface Structure {
  /** The inputs, the width of each inner layer, and the targets. */
  widths: number[];
  /** In each layer. */
  inducingPoints: number;
}

/** A layer's outputs share its kernel. Each has a Gaussian over its whitened values at the inducing points. */
export interface Layer<Values> {
  /** [inputs, points] */
  inducing: Values;
  /** [inputs, 1] */
  logLengthScales: Values;
  /** [1] */
  logVariance: Values;
  /** [outputs, points] */
  means: Values;
  /** [outputs, points]: the diagonal of each covariance's Cholesky factor. */
  logDiagonals: Values;
  /** [outputs, points, points]: above the diagonal, the transposed factor over its diagonal. The rest is unused. */
  couplings: Values;
}

/** `take` gives the next piece of the vector. */
function arrange<Values>({ widths, inducingPoints }: Structure, take: (shape: number[]) => Values): Layer<Values>[] {
  return widths.slice(1).map((outputs, index) => ({
    inducing: take([widths[index], inducingPoints]),
    logLengthScales: take([widths[index], 1]),
    logVariance: take([1]),
    means: take([outputs, inducingPoints]),
    logDiagonals: take([outputs, inducingPoints]),
    couplings: take([outputs, inducingPoints, inducingPoints]),
  }));
}

function sizesOf(structure: Structure): number[] {
  const sizes: number[] = [];
  arrange(structure, (shape) => sizes.push(tf.util.sizeFromShape(shape)));
  return sizes;
}

export function weightCountOf(structure: Structure): number {
  return sum(sizesOf(structure));
}

/** Writing to a view changes `weights`. */
export function viewsOf(structure: Structure, weights: Float32Array): Layer<Float32Array>[] {
  let end = 0;
  return arrange(structure, (shape) => {
    const start = end;
    end += tf.util.sizeFromShape(shape);
    return weights.subarray(start, end);
  });
}

export function tensorsOf(structure: Structure, weights: Tensor): Layer<Tensor>[] {
  const pieces = tf.split(weights, sizesOf(structure));
  let next = 0;
  return arrange(structure, (shape) => tf.reshape(pieces[next++], shape));
}

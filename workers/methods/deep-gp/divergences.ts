/** How far a layer's Gaussians N(m, S) are from their prior, which whitening makes N(0, I). Outputs add. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { gram } from '../../numeric/linear-algebra.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { ReadyLayer } from './layers.ts';
import type { Layer } from './parameters.ts';
import { asWhitenerOf, identity, whitenerOf } from './whitening.ts';

type Gaussians = Pick<ReadyLayer, 'means' | 'factors' | 'logDiagonals'>;

export function klFromPrior({ means, factors, logDiagonals }: Gaussians): Tensor {
  const secondMoments = tf.add(tf.sum(tf.square(factors)), tf.sum(tf.square(means)));
  return tf.sub(tf.mul(tf.sub(secondMoments, means.size), 0.5), tf.sum(logDiagonals));
}

/**
 * Rényi's divergence over its order a: with G = a I + (1 - a) S, it is mᵀ G⁻¹ m / 2 + log(|G| / |S|^(1 - a)) / 2a(1 - a).
 * @param whiteners [outputs, points, points], from `blendWhiteners`
 */
export function renyiFromPrior({ means, factors, logDiagonals }: Gaussians, order: number, whiteners: Tensor): Tensor {
  const unit = identity(means.shape[1] as number);
  const blends = tf.add(tf.mul(tf.matMul(factors, factors, true), 1 - order), tf.mul(unit, order));
  const roots = asWhitenerOf(blends, whiteners);
  const distance = tf.sum(tf.square(tf.matMul(tf.expandDims(means, 1), roots)));
  const logVolumes = tf.add(tf.log(tf.sum(tf.mul(roots, unit), 2)), tf.mul(logDiagonals, 1 - order));
  return tf.sub(tf.mul(distance, 0.5), tf.div(tf.sum(logVolumes), order * (1 - order)));
}

/** [outputs, points, points]: the whitener of each output's G. */
export function blendWhiteners({ couplings, logDiagonals }: Layer<Float32Array>, order: number): Float32Array {
  const size = couplings.length / logDiagonals.length;
  const whiteners = Array.from({ length: logDiagonals.length / size }, (_, output) => {
    const factor = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      const diagonal = Math.sqrt(1 - order) * Math.exp(logDiagonals[output * size + row]);
      for (let column = 0; column < row; column++) {
        factor[row * size + column] = diagonal * couplings[(output * size + column) * size + row];
      }
      factor[row * size + row] = diagonal;
    }
    const blend = gram(factor, size);
    for (let row = 0; row < size; row++) blend[row * size + row] += order;
    return whitenerOf(blend, size);
  });
  return concatenate(whiteners);
}

import type { Tensor } from '@tensorflow/tfjs-core';
import type { Activation, Normalization } from '../../shared/contracts/networks.ts';
import { CredenceError } from '../../shared/errors.ts';
import { tf } from '../engine/tensorflow.ts';
import { plainStatistics, shrunkenStatistics } from './batch-statistics.ts';
import { ACTIVATIONS, bias, fixed, type Layer, rescaling, type Statistics, sequence, withinFanIn } from './layers.ts';

export const EPSILON = 1e-5;

/** What follows the weighted sums of every hidden layer. */
export interface Style {
  activation: Activation;
  normalization?: Exclude<Normalization, { type: 'none' }>;
}

/** A bias or a normalisation, which has its own, and then the activation. */
export function activated(inputs: number, units: number, { activation, normalization }: Style): Layer {
  const shift = normalization ? batchNorm(units, normalization) : bias(units, withinFanIn(inputs));
  return sequence(shift, fixed(ACTIVATIONS[activation]));
}

/** Ioffe and Szegedy, "Batch Normalization: Accelerating Deep Network Training by Reducing Internal Covariate Shift". */
export function batchNorm(channels: number, normalization: NonNullable<Style['normalization']>): Layer {
  function measure(x: Tensor): Statistics {
    const count = x.shape[2] as number;
    if (count < 2) {
      throw new CredenceError(
        'invalid-data',
        'Batch normalisation needs two rows in a batch, and the split leaves one.',
      );
    }
    const plain = plainStatistics(x);
    return normalization.type === 'batch-norm' ? plain : shrunkenStatistics(plain, count, normalization);
  }
  return {
    units: channels,
    normalised: channels,
    parameters: rescaling(channels).parameters,
    apply(x, [factor, offset], pass): Tensor {
      const { mean, variance } = pass(channels, () => measure(x));
      return tf.add(tf.mul(tf.sub(x, mean), tf.div(factor, tf.sqrt(tf.add(variance, EPSILON)))), offset);
    },
  };
}

/** Ba, Kiros and Hinton, "Layer Normalization". It looks at no other row. */
export function layerNorm(units: number): Layer {
  function standardise(x: Tensor): Tensor {
    const centred = tf.sub(x, tf.mean(x, 1, true));
    return tf.div(centred, tf.sqrt(tf.add(tf.mean(tf.square(centred), 1, true), EPSILON)));
  }
  return sequence(fixed(standardise, units), rescaling(units));
}

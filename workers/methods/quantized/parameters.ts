/** What the optimiser moves, and the weights and real numbers for which it stands. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { SharedNoise } from '../variational/noise.ts';
import type { Reals } from './forward.ts';
import { layoutOf, type QuantizedNetwork, realParts } from './layout.ts';
import { LOGITS_PER_WEIGHT, type WeightBeliefs, weightBeliefs } from './weights.ts';

/** Each is [1, length]. `reals` are in units that give them all about the same size. */
export type Free<Values> = { logits: Values; reals: Values };

export interface Parameterisation {
  start(random: Random): Free<Float32Array>;
  beliefs(logits: Tensor): WeightBeliefs;
  reals(free: Tensor): Reals;
}

/** Wide, so that the units start out different, and with more signal than variance. */
const FIRST_LOGIT_STD = 3;
const FIRST_BIAS_STD = 0.5;
const FIRST_HEAD_STD = 0.3;

export function parameterise(network: QuantizedNetwork, noise: SharedNoise): Parameterisation {
  const { levels, head } = network;
  const layout = layoutOf(network);
  const { layers, weightCount, reals: sizes } = layout;
  // A sum of n terms is about √n in size.
  const biasUnits = concatenate(layers.map(({ units, reads }) => new Float32Array(units).fill(Math.sqrt(reads))));
  const lastReads = head.task === 'regression' ? sizes.headWeights / sizes.headBiases : layers[layers.length - 1].reads;

  function outputScales(free: Tensor): Tensor {
    if (head.task === 'classification') return tf.mul(tf.exp(free), Math.sqrt(lastReads));
    const floors = tf.tensor1d(head.scalings.map(({ noiseFloor }) => noiseFloor));
    return tf.add(tf.softplus(noise.isLearnt ? free : tf.tensor1d(noise.start)), floors);
  }

  return {
    start: (random) => ({
      logits: random.normals(LOGITS_PER_WEIGHT[levels] * weightCount, FIRST_LOGIT_STD),
      reals: concatenate([
        new Float32Array(sizes.inputScales).fill(1),
        random.normals(sizes.biases, FIRST_BIAS_STD),
        random.normals(sizes.headWeights, FIRST_HEAD_STD),
        new Float32Array(sizes.headBiases),
        noise.start,
      ]),
    }),
    beliefs(logits): WeightBeliefs {
      const [polarity, presence] = tf.split(logits, LOGITS_PER_WEIGHT[levels], 1);
      return weightBeliefs(polarity, presence);
    },
    reals(all): Reals {
      const free = realParts(layout, (start, length) => tf.slice(tf.reshape(all, [-1]), start, length));
      return {
        ...free,
        biases: tf.mul(free.biases, tf.tensor1d(biasUnits)),
        headWeights: tf.mul(free.headWeights, 1 / Math.sqrt(lastReads)),
        outputScales: outputScales(free.outputScales),
      };
    },
  };
}

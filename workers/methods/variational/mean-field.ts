/** A posterior in which every weight is an independent Gaussian. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { fillNormals } from '../../numeric/ziggurat.ts';
import { denseLayers, isDense, splitDense, throughLayers } from './dense.ts';
import type { Sampler } from './fit.ts';
import type { Turn, Variate } from './loop.ts';
import type { SingleNetwork } from './network.ts';

/** Each is [1, weightCount]. */
export type MeanField<Values> = { mean: Values; logStd: Values };

/** Narrow, so that the network first learns as a plain one does. */
export const FIRST_LOG_STD = -5;
/** Keeps the gradient of a square root finite. */
const LEAST_VARIANCE = 1e-16;

export function startMeanField(
  network: SingleNetwork,
  random: Random,
  logStd = FIRST_LOG_STD,
): MeanField<Float32Array> & { noise: Float32Array } {
  return {
    mean: network.initialWeights(random),
    logStd: new Float32Array(network.weightCount).fill(logStd),
    noise: network.noise.start.slice(),
  };
}

/** A way to draw a batch's outputs under a posterior, as a differentiable function of standard normals. */
export interface Pass {
  variates: Record<string, Variate>;
  /** [1, outputCount, rows] */
  outputs(posterior: MeanField<Tensor>, turn: Turn): Tensor;
}

/** The pass with the least noise in its gradients that the network allows. */
export function passFor(network: SingleNetwork): Pass {
  return isDense(network) ? localPass(network) : weightPass(network);
}

/** One draw of the weights for the whole batch. */
function weightPass(network: SingleNetwork): Pass {
  return {
    variates: { weights: [1, network.weightCount] },
    outputs: (posterior, { batch, variates }) =>
      network.forward(drawWeights(posterior, variates.weights), batch.inputs),
  };
}

export function drawWeights({ mean, logStd }: MeanField<Tensor>, normals: Tensor): Tensor {
  return tf.add(mean, tf.mul(tf.exp(logStd), normals));
}

/**
 * Draws each unit's sum, and so in effect other weights for every row (Kingma, Salimans and Welling, "Variational
 * Dropout and the Local Reparameterization Trick").
 * @param scaled changes a layer's inputs, [1, inputs, rows], before they are weighted
 */
export function localPass(network: SingleNetwork, scaled = (x: Tensor, _layer: number): Tensor => x): Pass {
  const shapes = denseLayers(network).map(({ units }, layer) => [`sums${layer}`, [1, units, network.batches.size]]);
  return {
    variates: Object.fromEntries(shapes),
    outputs({ mean, logStd }, { batch, variates }): Tensor {
      const means = splitDense(network, mean);
      const variances = splitDense(network, tf.exp(tf.mul(logStd, 2)));
      return throughLayers(network, batch.inputs, (unscaled, layer) => {
        const x = scaled(unscaled, layer);
        const centre = tf.add(tf.matMul(means[layer].matrix, x), means[layer].bias);
        const { matrix, bias } = variances[layer];
        const variance = tf.add(tf.matMul(matrix, tf.square(x)), tf.add(bias, LEAST_VARIANCE));
        return tf.add(centre, tf.mul(tf.sqrt(variance), variates[`sums${layer}`]));
      });
    },
  };
}

export function meanFieldSampler({ mean, logStd }: MeanField<Float32Array>): Sampler {
  const std = logStd.map(Math.exp);
  return {
    centre: mean,
    draw: (random) =>
      fillNormals(new Float32Array(mean.length), random).map((normal, index) => mean[index] + std[index] * normal),
  };
}

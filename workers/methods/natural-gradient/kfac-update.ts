/** One update of noisy K-FAC, for all layers. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { throughLayers } from '../variational/dense.ts';
import type { Turn } from '../variational/loop.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { layerGradients, withDrawnTargets } from './curvature.ts';
import type { KfacLayer, LayerState } from './kfac-layer.ts';
import { intoBases, outOfBases } from './kronecker.ts';
import { runningMean, trustedRate } from './steps.ts';

export interface KfacUpdate {
  changes: Partial<LayerState<Tensor>>[];
  /** The mean negative log-likelihood of the batch. */
  misfit: Tensor;
  noiseGradient: Tensor;
}

/** `turn.variates` holds normals for each layer, under its number. */
export function kfacUpdate(
  network: SingleNetwork,
  layers: KfacLayer[],
  states: LayerState<Tensor>[],
  noise: Tensor,
  turn: Turn,
): KfacUpdate {
  const { batch, variates, scheduled } = turn;
  const matrices = states.map((state, layer) =>
    tf.add(state.mean, outOfBases(state, tf.mul(state.stds, variates[layer]))),
  );
  const withConstant = (x: Tensor, layer: number): Tensor =>
    tf.concat([tf.squeeze(x, [0]), tf.fill([1, network.batches.size], layers[layer].constant)]);
  const sumsAt =
    (at: Tensor[]) =>
    (x: Tensor, layer: number): Tensor =>
      tf.expandDims(tf.matMul(at[layer], withConstant(x, layer)));
  const misfit = (ownNoise: Tensor, ...at: Tensor[]): Tensor =>
    tf.neg(tf.mean(network.logLikelihoods(throughLayers(network, batch.inputs, sumsAt(at)), ownNoise, batch.observed)));

  const { value, gradients } = valueAndGradients(misfit, [noise, ...matrices]);
  const [noiseGradient, ...ofMatrices] = gradients;
  const pulls = layers.map(({ priorVariance }, layer) =>
    tf.mul(matrices[layer], tf.div(scheduled.klPerRow, priorVariance)),
  );
  const steps = naturalSteps(
    states,
    ofMatrices.map((gradient, layer) => tf.add(gradient, pulls[layer])),
    scheduled.rate,
  );

  const drawn = (outputs: Tensor): Tensor => withDrawnTargets(network, outputs, noise, turn);
  const changes = layerGradients(network, turn, sumsAt(matrices), drawn).map(({ inputs, slopes }, layer) => ({
    mean: tf.sub(states[layer].mean, steps[layer]),
    inputFactor: runningMean(states[layer].inputFactor, secondMoments(withConstant(inputs, layer)), scheduled.novelty),
    unitFactor: runningMean(states[layer].unitFactor, secondMoments(tf.squeeze(slopes, [0])), scheduled.novelty),
  }));
  return { changes, misfit: value, noiseGradient };
}

/** Each layer's gradient over its damped curvature. All layers share one trust region. */
function naturalSteps(states: LayerState<Tensor>[], gradients: Tensor[], rate: Tensor): Tensor[] {
  const rotated = states.map((state, layer) => intoBases(state, gradients[layer]));
  const directions = states.map(({ gains }, layer) => tf.mul(rotated[layer], gains));
  const squaredLength = tf.addN(directions.map((direction, layer) => tf.sum(tf.mul(direction, rotated[layer]))));
  const trusted = trustedRate(rate, squaredLength);
  return states.map((state, layer) => tf.mul(outOfBases(state, directions[layer]), trusted));
}

/** From [size, rows] to [size, size]. */
function secondMoments(x: Tensor): Tensor {
  return tf.mul(tf.matMul(x, x, false, true), 1 / (x.shape[1] as number));
}

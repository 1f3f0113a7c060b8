/** A dense network whose layers are h' = f(W (h × factors) + b), or f((W × factors) h + b). */
import type { Tensor } from '@tensorflow/tfjs-core';
import { hasKeepProbability, type MultiplicativeNoiseOptions } from '../../../shared/contracts/methods/dropout.ts';
import { tf } from '../../engine/tensorflow.ts';
import { unnormalisedLogPrior } from '../../networks/priors.ts';
import type { Random } from '../../numeric/random.ts';
import type { MethodContext } from '../contract.ts';
import { type DenseLayer, denseLayers, splitDense, throughLayers } from '../variational/dense.ts';
import type { Learnt } from '../variational/fit.ts';
import type { Turn } from '../variational/loop.ts';
import { minimise } from '../variational/minimise.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { type FillFactors, factorsOf } from './noise-laws.ts';

interface Noise {
  /** The layers that get it, by their number. */
  layers: [number, DenseLayer][];
  isPerUnit: boolean;
  fill: FillFactors;
}

/** Minimises the expected negative log-likelihood under the noise, less the log prior. */
export async function trainWithNoise(
  network: SingleNetwork,
  options: MultiplicativeNoiseOptions,
  context: MethodContext,
): Promise<Learnt> {
  const factors = noiseOf(network, options);
  const variates = factors.layers.map(([layer, { inputs, units }]) => {
    const shape = factors.isPerUnit ? [1, inputs, network.batches.size] : [1, units, inputs];
    return [`layer${layer}`, { shape, fill: factors.fill }];
  });
  const { state } = await minimise(
    network,
    {
      start: (random) => ({ weights: network.initialWeights(random), noise: network.noise.start.slice() }),
      variates: Object.fromEntries(variates),
      loss({ weights, noise }, turn): Tensor {
        const outputs = noisyPass(network, weights, factors, turn);
        const logLikelihood = tf.mean(network.logLikelihoods(outputs, noise, turn.batch.observed));
        const logPrior = tf.sum(unnormalisedLogPrior(options.prior, network, weights));
        return tf.neg(tf.add(logLikelihood, tf.div(logPrior, network.rows)));
      },
    },
    context,
  );
  const sampler = { draw: (random: Random) => withFactors(state.weights, factors, random) };
  return { sampler, draws: options.draws, noise: state.noise };
}

function noiseOf(network: SingleNetwork, options: MultiplicativeNoiseOptions): Noise {
  const layers = [...denseLayers(network).entries()];
  // The other laws cannot be made faint, and would drown an input that has no stand-in.
  const { noiseLaw, noisePer, noisyInputs = hasKeepProbability(noiseLaw) || layers.length === 1 } = options;
  return { layers: layers.slice(noisyInputs ? 0 : 1), isPerUnit: noisePer === 'unit', fill: factorsOf(options) };
}

function noisyPass(network: SingleNetwork, weights: Tensor, { isPerUnit }: Noise, { batch, variates }: Turn): Tensor {
  const layers = splitDense(network, weights);
  return throughLayers(network, batch.inputs, (x, layer) => {
    const { matrix, bias } = layers[layer];
    const factors = variates[`layer${layer}`];
    const noisy = (values: Tensor): Tensor => (factors ? tf.mul(values, factors) : values);
    return tf.add(isPerUnit ? tf.matMul(matrix, noisy(x)) : tf.matMul(noisy(matrix), x), bias);
  });
}

/** The weights that give, with no noise, the outputs of one noisy pass. */
function withFactors(weights: Float32Array, { layers, isPerUnit, fill }: Noise, random: Random): Float32Array {
  const draw = weights.slice();
  for (const [, { inputs, units, matrixStart }] of layers) {
    const factors = new Float32Array(isPerUnit ? inputs : units * inputs);
    fill(factors, random);
    for (let index = 0; index < units * inputs; index++) draw[matrixStart + index] *= factors[index % factors.length];
  }
  return draw;
}

/**
 * The weights that leave input i of a layer are κ τ λᵢ times standard normals, for a half-Cauchy τ of the layer and
 * λᵢ of the input (Mata, "Bayesian Deep Learning", section 3.1.1 and table C.1). Each of those is √(a / b) for two
 * factors from Gamma(1/2, 1), whose posteriors are log-normal, so that the divergence has a closed form.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { PRIOR_SCALES } from '../../../shared/contracts/methods/priors.ts';
import type { HorseshoeBnnOptions } from '../../../shared/contracts/methods/shrinkage.ts';
import { tf } from '../../engine/tensorflow.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Method } from '../contract.ts';
import { type DenseLayer, denseLayers } from '../variational/dense.ts';
import { klDivergence } from '../variational/divergences.ts';
import { evaluate, type Sampler } from '../variational/fit.ts';
import type { Named } from '../variational/loop.ts';
import { drawWeights, localPass, type MeanField, meanFieldSampler, startMeanField } from '../variational/mean-field.ts';
import { setUpMeanField } from '../variational/mean-field-training.ts';
import { type Family, maximiseBound, type Summary } from './bound.ts';

/** The Gaussians of the unscaled weights, and those of the logarithms of the half-Cauchy variables' two factors. */
type Name = 'mean' | 'logStd' | 'factorMean' | 'factorLogStd';

const FIRST_FACTOR_LOG_STD = -5;

export const horseshoeBnn: Method<HorseshoeBnnOptions> = async (problem, options, context) => {
  const network = setUpMeanField(problem, options, context);
  const layers = denseLayers(network);
  const logKappa = Math.log(options.prior.scale ?? PRIOR_SCALES.horseshoe);
  // Each layer has its τ, and then a λ for each input.
  const sizes = layers.flatMap(({ inputs }) => [1, inputs]);
  const count = sum(sizes);
  const family: Family<Name> = {
    start: (random) => ({
      ...startMeanField(network, random),
      factorMean: startFactors(layers, logKappa),
      factorLogStd: new Float32Array(2 * count).fill(FIRST_FACTOR_LOG_STD),
    }),
    variates: { ...localPass(network).variates, factors: [1, 2 * count] },
    outputs(posterior, turn): Tensor {
      const [above, below] = tf.split(drawWeights(factorsOf(posterior), turn.variates.factors), 2, 1);
      const logs = tf.split(tf.reshape(tf.mul(tf.sub(above, below), 0.5), [1, count, 1]), sizes, 1);
      const scales = (layer: number): Tensor => tf.exp(tf.add(tf.add(logs[2 * layer], logKappa), logs[2 * layer + 1]));
      return localPass(network, (x, layer) => tf.mul(x, scales(layer))).outputs(posterior, turn);
    },
    divergence,
    async summarise({ mean, logStd, factorMean, factorLogStd }): Promise<Summary> {
      const unscaled = meanFieldSampler({ mean, logStd });
      const factors = meanFieldSampler({ mean: factorMean, logStd: factorLogStd });
      const draw: Sampler['draw'] = (random, index) =>
        scaled(layers, unscaled.draw(random, index), logKappa, factors.draw(random, index));
      // The logarithms at which √a and 1 / √b equal their means.
      const typical = factorMean.map((log, at) => log + ((at < count ? 1 : -1) * Math.exp(2 * factorLogStd[at])) / 4);
      return {
        sampler: { draw },
        meanWeights: scaled(layers, mean, logKappa, typical),
        divergence: await evaluate(context.device, { mean, logStd, factorMean, factorLogStd }, divergence),
      };
    },
  };
  return maximiseBound(network, family, options, context);
};

function factorsOf({ factorMean, factorLogStd }: Named<Name, Tensor>): MeanField<Tensor> {
  return { mean: factorMean, logStd: factorLogStd };
}

function divergence(posterior: Named<Name, Tensor>): Tensor {
  return tf.add(klDivergence(posterior, 1), gammaDivergence(factorsOf(posterior)));
}

/** KL(log-normal, Gamma(1/2, 1)), summed. The Gaussians are those of the logarithms. */
export function gammaDivergence({ mean, logStd }: MeanField<Tensor>): Tensor {
  const expected = tf.exp(tf.add(mean, tf.mul(tf.exp(tf.mul(logStd, 2)), 0.5)));
  return tf.sum(tf.sub(expected, tf.add(tf.mul(tf.add(mean, 1 + Math.LN2), 0.5), logStd)));
}

/** Each τ starts at 1 / κ. At its prior's median, it would shrink the signal before it is learnt. */
function startFactors(layers: DenseLayer[], logKappa: number): Float32Array {
  const logs = layers.flatMap(({ inputs }) => [-logKappa, ...new Array<number>(inputs).fill(0)]);
  // A gamma's left tail is the heavy one, so whichever factor must leave 1 goes below it.
  return Float32Array.from([...logs.map((log) => Math.min(0, 2 * log)), ...logs.map((log) => Math.min(0, -2 * log))]);
}

/** @param logFactors every log a, and then every log b */
export function scaled(
  layers: DenseLayer[],
  unscaled: Float32Array,
  logKappa: number,
  logFactors: Float32Array,
): Float32Array {
  const weights = unscaled.slice();
  const logHalfCauchy = (place: number): number => (logFactors[place] - logFactors[logFactors.length / 2 + place]) / 2;
  let place = 0;
  for (const { inputs, units, matrixStart } of layers) {
    const logGlobal = logKappa + logHalfCauchy(place++);
    const scales = Array.from({ length: inputs }, () => Math.exp(logGlobal + logHalfCauchy(place++)));
    for (let index = 0; index < units * inputs; index++) weights[matrixStart + index] *= scales[index % inputs];
  }
  return weights;
}

/** Liu, "Variational Bayes Deep Neural Network: Theory, Methods and Applications", chapter 3. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { BbviOptions } from '../../../shared/contracts/methods/bbvi.ts';
import { tf } from '../../engine/tensorflow.ts';
import { priorVariances } from '../../networks/priors.ts';
import { concatenate } from '../../numeric/rows.ts';
import { workOfUpdate } from '../../particles/pace.ts';
import type { Method } from '../contract.ts';
import { klDivergence } from '../variational/divergences.ts';
import { evaluate, fitOf, type Sampler } from '../variational/fit.ts';
import { meanFieldSampler } from '../variational/mean-field.ts';
import { type SingleNetwork, setUpNetwork } from '../variational/network.ts';
import { ascend, type BlackBox } from './score-ascent.ts';

const DEFAULT_HIDDEN = [10];
/** On the free outputs of the noise, which for small noise are its logarithm. */
const NOISE_PRIOR_STD = 3;
const MANY_WEIGHTS = 1000;

export const bbvi: Method<BbviOptions> = async (problem, options, context) => {
  const network = setUpNetwork(problem, options, context, { hidden: DEFAULT_HIDDEN });
  const { weightCount, warnings } = network;
  const { draws, learningRate = defaultLearningRate(network, options) } = options;
  const box = blackBoxOf(network, options);
  const { mean, logStd, losses } = await ascend(box, { ...options, learningRate }, context);

  const divergence = await evaluate(context.device, { mean, logStd }, (at) =>
    klDivergence(at, tf.tensor(box.priorStd)),
  );
  const samplerOf = (start: number, end?: number): Sampler =>
    meanFieldSampler({ mean: mean.subarray(start, end), logStd: logStd.subarray(start, end) });
  const random = context.driver.random('noise');
  const noise = concatenate(Array.from({ length: draws }, (_, draw) => samplerOf(weightCount).draw(random, draw)));
  const learnt = { sampler: samplerOf(0, weightCount), draws, noise, bound: { divergence, losses } };
  const fit = await fitOf(network, learnt, context);
  return weightCount > MANY_WEIGHTS ? { ...fit, warnings: [...warnings, sizeWarning(weightCount)] } : fit;
};

/** Its parameters are the weights and then any learnt noise, which has a posterior as it gets no gradient either. */
function blackBoxOf(network: SingleNetwork, { prior, gradientDraws }: BbviOptions): BlackBox {
  const { weightCount, noise, rows, batches, updates, architecture } = network;
  const learntNoise = noise.start.subarray(0, noise.isLearnt ? noise.count : 0);
  return {
    rows,
    batches,
    updates,
    // The estimate is for a backward pass too.
    workPerUpdate: workOfUpdate(architecture, gradientDraws / 2, batches.size),
    priorStd: concatenate([priorVariances(prior, network).map(Math.sqrt), learntNoise.map(() => NOISE_PRIOR_STD)]),
    firstMean: (random) => concatenate([network.initialWeights(random), learntNoise]),
    logLikelihood(drawn, { inputs, observed }): Tensor {
      const [weights, noises = drawn] = noise.isLearnt ? tf.split(drawn, [weightCount, noise.count], 1) : [drawn];
      return tf.mul(tf.mean(network.logLikelihoods(network.forward(weights, inputs), noises, observed), 1, true), rows);
    },
  };
}

/** A plain step is in proportion to the gradient, which sums over the rows, and is tame only for classes with a baseline. */
function defaultLearningRate({ rows, problem }: SingleNetwork, { optimizer, controlVariate }: BbviOptions): number {
  if (optimizer === 'rmsprop') return 0.03;
  return (problem.outcome.task === 'classification' && controlVariate ? 0.2 : 0.005) / rows;
}

function sizeWarning(weights: number): string {
  return (
    `The network has ${weights.toLocaleString('en')} weights, and gradients from forward passes alone are noisy beyond ` +
    'a few hundred. The method "bayes-by-backprop" fits the same posterior more closely.'
  );
}

/** Anonymous, "Fast and Scalable Factor Analysis Algorithm for Bayesian Deep Learning". */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { VifaOptions } from '../../../shared/contracts/methods/correlated.ts';
import { tf } from '../../engine/tensorflow.ts';
import { priorVariances } from '../../networks/priors.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Method } from '../contract.ts';
import { evaluate, fitOf } from '../variational/fit.ts';
import { passFor, startMeanField } from '../variational/mean-field.ts';
import { warmUp } from '../variational/mean-field-training.ts';
import { minimise } from '../variational/minimise.ts';
import { setUpNetwork } from '../variational/network.ts';
import { type FactorGaussian, factorKl, factorSampler, loadings } from './factor-gaussian.ts';

/** At 0 their gradient would be 0 too. */
const FIRST_FACTORS = 0.01;

export const vifa: Method<VifaOptions> = async (problem, options, context) => {
  const { rank, gradientDraws, klWeight, draws } = options;
  const network = setUpNetwork(problem, options, context);
  const { weightCount, rows, updates } = network;
  const priorStd = priorVariances(options.prior, network).map(Math.sqrt);
  const divergence = (posterior: FactorGaussian<Tensor>): Tensor =>
    tf.mul(factorKl(posterior, tf.tensor(priorStd)), klWeight);
  const pass = passFor(network);
  const share = warmUp(options.warmupFraction, updates);

  const { state, losses } = await minimise(
    { ...network, workPerUpdate: gradientDraws * network.workPerUpdate },
    {
      start: (random) => ({
        ...startMeanField(network, random),
        factors: random.normals(rank * weightCount, FIRST_FACTORS),
      }),
      shapes: { factors: [rank, weightCount] },
      variates: { ...pass.variates, scores: [Math.ceil(gradientDraws / 2), rank] },
      schedule: (update) => ({ perRow: share(update) / rows }),
      loss(posterior, turn) {
        // Given the factors' scores, the weights are independent. Opposite scores cancel the gradient that the mean has.
        const { scores } = turn.variates;
        const mirrored = tf.slice(tf.concat([scores, tf.neg(scores)]), 0, gradientDraws);
        const mean = tf.add(posterior.mean, tf.matMul(mirrored, loadings(posterior)));
        const outputs = pass.outputs({ mean, logStd: posterior.logStd }, turn);
        const fit = tf.mean(network.logLikelihoods(outputs, posterior.noise, turn.batch.observed));
        return tf.sub(tf.mul(divergence(posterior), turn.scheduled.perRow), fit);
      },
      rates(update) {
        const rate = covarianceRate(update / updates, options.meanOnlyFraction);
        return { logStd: rate, factors: rate };
      },
    },
    context,
  );

  const { mean, logStd, factors, noise } = state;
  const bound = {
    type: klWeight === 1 ? 'lower-bound' : 'generalised',
    divergence: await evaluate(context.device, { mean, logStd, factors }, (flat) =>
      divergence({ ...flat, factors: tf.reshape(flat.factors, [rank, weightCount]) }),
    ),
    losses,
  } as const;
  return fitOf(network, { sampler: factorSampler(state), draws, noise, bound }, context);
};

/** 0 while the mean trains alone. It then rises to 1 over a tenth of the steps that are left. */
function covarianceRate(progress: number, meanOnlyFraction: number): number {
  return meanOnlyFraction === 0 ? 1 : clamp((10 * (progress - meanOnlyFraction)) / (1 - meanOnlyFraction), 0, 1);
}

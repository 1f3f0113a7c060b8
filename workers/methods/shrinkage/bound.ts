/** The evidence lower bound, for posteriors and priors that are more than one Gaussian for each weight. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Fit, MethodContext } from '../contract.ts';
import { fitOf, type Sampler } from '../variational/fit.ts';
import type { Loop, Named, Turn } from '../variational/loop.ts';
import { type MeanFieldOptions, warmUp, withGradientShare } from '../variational/mean-field-training.ts';
import { minimise } from '../variational/minimise.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { withRelevance } from './relevance.ts';

/** A family of posteriors under a prior. `outputs` and `divergence` may draw on the turn's variates. */
export interface Family<Name extends string> extends Pick<Loop<Name | 'noise'>, 'start' | 'variates'> {
  /** [1, outputCount, rows] */
  outputs(posterior: Named<Name, Tensor>, turn: Turn): Tensor;
  /** KL(posterior, prior) */
  divergence(posterior: Named<Name, Tensor>, turn: Turn): Tensor;
  summarise(posterior: Named<Name>): Promise<Summary>;
}

export interface Summary {
  sampler: Sampler;
  meanWeights: Float32Array;
  divergence: number;
}

export async function maximiseBound<Name extends string>(
  network: SingleNetwork,
  family: Family<Name>,
  { draws, klWeight, warmupFraction }: MeanFieldOptions,
  context: MethodContext,
): Promise<Fit> {
  const share = warmUp(warmupFraction, network.updates);
  const { state, losses } = await minimise<Name | 'noise'>(
    network,
    {
      start: family.start,
      variates: family.variates,
      schedule: (update) => ({ share: share(update) }),
      loss(parameters: Named<Name | 'noise', Tensor>, turn): Tensor {
        const fit = network.logLikelihoods(family.outputs(parameters, turn), parameters.noise, turn.batch.observed);
        const perRow = tf.mul(family.divergence(parameters, turn), klWeight / network.rows);
        return tf.sub(withGradientShare(perRow, turn.scheduled.share), tf.mean(fit));
      },
    },
    context,
  );
  const { sampler, meanWeights, divergence } = await family.summarise(state);
  const type = klWeight === 1 ? 'lower-bound' : 'generalised';
  const bound = { type, divergence: klWeight * divergence, losses } as const;
  const fit = await fitOf(network, { sampler, draws, noise: state.noise, bound }, context);
  return withRelevance(fit, network, meanWeights);
}

/** Minimises the rows' expected losses plus a divergence from the prior, over independent Gaussian weights. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Evidence } from '../../../shared/contracts/insights.ts';
import { tf } from '../../engine/tensorflow.ts';
import { fillNormals } from '../../numeric/ziggurat.ts';
import type { Fit, MethodContext } from '../contract.ts';
import { evaluate, fitOf } from './fit.ts';
import { type MeanField, meanFieldSampler, passFor, startMeanField } from './mean-field.ts';
import { minimise } from './minimise.ts';
import type { SingleNetwork } from './network.ts';
import { plainFigures, type RowFigures } from './row-means.ts';

export interface MeanFieldRule {
  /** One number. @param normals [draws, weightCount], if `isSampled` */
  divergence(posterior: MeanField<Tensor>, normals: Tensor): Tensor;
  /** Whether the divergence has no closed form, and is estimated from draws. */
  isSampled?: boolean;
  /** Each row's `loss`, and any `weight` to report for it. Default: the negative log-likelihood. */
  figures?: RowFigures;
  /** [1, weightCount]: what no `logStd` may exceed. */
  largestLogStd?: Float32Array;
  /** Default `lower-bound`. */
  evidenceType?: Evidence['type'];
}

export interface MeanFieldOptions {
  draws: number;
  klWeight: number;
  warmupFraction: number;
}

/** For the evidence, a sampled divergence is estimated from about this many numbers. */
const DIVERGENCE_NORMALS = 2 ** 17;

/** The share of the divergence that counts at an update. It rises from 0 to 1 over a fraction of the updates. */
export function warmUp(fraction: number, updates: number): (update: number) => number {
  return (update) => Math.min(1, (update + 1) / (fraction * updates));
}

export async function fitMeanField(
  network: SingleNetwork,
  rule: MeanFieldRule,
  { draws, klWeight, warmupFraction }: MeanFieldOptions,
  context: MethodContext,
): Promise<Fit> {
  const { weightCount, rows, updates } = network;
  const { figures = plainFigures, largestLogStd } = rule;
  const pass = passFor(network);
  const share = warmUp(warmupFraction, updates);
  const capped = (logStd: Float32Array): Float32Array =>
    largestLogStd ? logStd.map((value, index) => Math.min(value, largestLogStd[index])) : logStd;

  const { state, losses } = await minimise(
    network,
    {
      start(random): Record<'mean' | 'logStd' | 'noise', Float32Array> {
        const start = startMeanField(network, random);
        return { ...start, logStd: capped(start.logStd) };
      },
      variates: { ...pass.variates, ...(rule.isSampled && { weights: [1, weightCount] }) },
      schedule: (update) => ({ perRow: (klWeight * share(update)) / rows }),
      loss({ noise, ...posterior }, turn): Tensor {
        const distribution = network.distribution(pass.outputs(posterior, turn), noise);
        const { loss } = figures(tf.sum(distribution.logDensity(turn.batch.observed), 1), distribution);
        return tf.add(tf.mean(loss), tf.mul(rule.divergence(posterior, turn.variates.weights), turn.scheduled.perRow));
      },
      constrain: ({ logStd }) => (largestLogStd ? { logStd: tf.minimum(logStd, tf.tensor(largestLogStd)) } : {}),
    },
    context,
  );

  const { mean, logStd, noise } = state;
  const samples = rule.isSampled ? Math.ceil(DIVERGENCE_NORMALS / weightCount) : 1;
  const normals = fillNormals(new Float32Array(samples * weightCount), context.driver.random('divergence'));
  const divergence = await evaluate(context.device, { mean, logStd, normals }, (at) =>
    rule.divergence(at, tf.reshape(at.normals, [samples, weightCount])),
  );
  const type = klWeight === 1 ? rule.evidenceType : 'generalised';
  const bound = { type, divergence: klWeight * divergence, losses, figures };
  return fitOf(network, { sampler: meanFieldSampler(state), draws, noise, bound }, context);
}

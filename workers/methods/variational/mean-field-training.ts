/** Minimises the rows' expected losses plus a divergence from the prior, over independent Gaussian weights. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Evidence } from '../../../shared/contracts/insights.ts';
import { isGridNetwork } from '../../../shared/contracts/networks.ts';
import { detach } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { variance } from '../../numeric/statistics.ts';
import { fillNormals } from '../../numeric/ziggurat.ts';
import type { Fit, MethodContext, Problem } from '../contract.ts';
import { defaultMeanFieldHidden, defaultMeanFieldSteps } from './defaults.ts';
import { evaluate, fitOf } from './fit.ts';
import { type MeanField, meanFieldSampler, passFor, startMeanField } from './mean-field.ts';
import { minimise } from './minimise.ts';
import { type NetworkOptions, type SingleNetwork, setUpNetwork } from './network.ts';
import { plainFigures, type RowFigures } from './row-means.ts';

export interface MeanFieldRule {
  /** One number. @param normals [draws, weightCount], if `isSampled` */
  divergence(posterior: MeanField<Tensor>, normals: Tensor): Tensor;
  /** Whether the divergence has no closed form, and is estimated from draws. */
  isSampled?: boolean;
  /** Each row's `loss`, and any `weight` to report for it. Default: the negative log-likelihood. */
  figures?: RowFigures;
  /** In place of the usual start. */
  start?(random: Random): Partial<MeanField<Float32Array>>;
  /** [weightCount]: what no `logStd` may exceed. */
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
const EXCESS_NOISE = 1.2;

/** The share of the divergence that counts at an update. It rises from 0 to 1 over a fraction of the updates. */
export function warmUp(fraction: number, updates: number): (update: number) => number {
  return (update) => Math.min(1, (update + 1) / (fraction * updates));
}

/** The same value with a share of its gradient, so that the loss that is reported during a warm-up is the whole. */
export function withGradientShare(value: Tensor, share: Tensor): Tensor {
  const constant = detach(value);
  return tf.add(constant, tf.mul(tf.sub(value, constant), share));
}

export function setUpMeanField(problem: Problem, options: NetworkOptions, context: MethodContext): SingleNetwork {
  const { rows } = problem.inputs;
  const { steps = defaultMeanFieldSteps(rows, isGridNetwork(problem.network)) } = options;
  return setUpNetwork(problem, { ...options, steps }, context, { hidden: defaultMeanFieldHidden(rows) });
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

  const { state, losses } = await minimise(
    network,
    {
      start: (random) => ({ ...startMeanField(network, random), ...rule.start?.(random) }),
      variates: { ...pass.variates, ...(rule.isSampled && { weights: [1, weightCount] }) },
      schedule: (update) => ({ share: share(update) }),
      loss({ noise, ...posterior }, turn): Tensor {
        const distribution = network.distribution(pass.outputs(posterior, turn), noise);
        const { loss } = figures(tf.sum(distribution.logDensity(turn.batch.observed), 1), distribution);
        const divergence = tf.mul(rule.divergence(posterior, turn.variates.weights), klWeight / rows);
        return tf.add(tf.mean(loss), withGradientShare(divergence, turn.scheduled.share));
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
  const fit = await fitOf(network, { sampler: meanFieldSampler(state), draws, noise, bound }, context);
  return { ...fit, warnings: [...network.warnings, ...noiseWarnings(network, noise)] };
}

/** A noise beyond the target's whole spread has grown to cover the spread of weights that stayed at their prior. */
function noiseWarnings({ noise, batches }: SingleNetwork, learnt: Float32Array): string[] {
  const spreadOf = (target: number): number =>
    Math.sqrt(variance(takeColumn(batches.examples.observed, batches.targets, target)));
  if (!noise.isLearnt || noise.scales(learnt).every((scale, target) => scale <= EXCESS_NOISE * spreadOf(target)))
    return [];
  return [
    "The learnt noise exceeds the target's own spread, as the prior outweighs the rows. Use a smaller network or a narrower prior.",
  ];
}

/** Noisy natural gradient with a diagonal curvature, which is both the step's scale and the posterior's precision. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Curvature, Precondition } from '../../../shared/contracts/methods/natural-gradient.ts';
import type { GaussianPrior } from '../../../shared/contracts/methods/priors.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { priorVariances } from '../../networks/priors.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Fit, MethodContext } from '../contract.ts';
import { klDivergence } from '../variational/divergences.ts';
import { evaluate } from '../variational/fit.ts';
import { type Named, runLoop, type Trained, type Turn, type Updated } from '../variational/loop.ts';
import { type MeanField, meanFieldSampler } from '../variational/mean-field.ts';
import { adamStep, withAdamSums } from '../variational/minimise.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { FISHER_DIAGONALS, targetVariates } from './curvature.ts';
import { resultOf, withWarning } from './result.ts';
import { type NaturalOptions, type NoiseName, runningMean, scheduleOf, trustedRate } from './steps.ts';

export interface DiagonalOptions extends NaturalOptions {
  curvature: Curvature;
  precondition: Precondition;
  momentum: number;
}

/** What sets one method apart from another. */
export interface DiagonalRule {
  /** [weightCount]: of the prior, at the start. */
  precisions: Float32Array;
  /** Where the prior's gradient is taken. Its expectation is the same. */
  priorAt: 'draw' | 'mean';
  /** Changes `precisions` and `priorCost` in place, every few updates. */
  learnPrior?(state: DiagonalState, done: number): void;
}

/** `priorCost` is one number: what a learnt prior adds to the divergence. The others but the noise are [1, weightCount]. */
type Name = 'mean' | 'logStd' | 'velocity' | 'fisher' | 'precisions' | 'priorCost' | NoiseName;
export type DiagonalState<Values = Float32Array> = Named<Name, Values>;

/** From 0, the first draws would come from the prior, and the first steps be huge. */
const FIRST_FISHER = 10;
const RATES: Record<Precondition, number> = { natural: 0.15, sqrt: 0.1 };
const WEIGHTS_AT_FULL_RATE = 800;
const UPDATES_BETWEEN_PRIORS = 40;

/** A diagonal steps each weight as if it alone had to do the work, so many weights that do the same overshoot together. */
function defaultRate(precondition: Precondition, weightCount: number): number {
  return RATES[precondition] * clamp(WEIGHTS_AT_FULL_RATE / weightCount, 0.1, 1);
}

export function priorPrecisions(prior: GaussianPrior, network: SingleNetwork): Float32Array {
  return priorVariances(prior, network).map((variance) => 1 / variance);
}

export function trainDiagonal(
  network: SingleNetwork,
  rule: DiagonalRule,
  options: DiagonalOptions,
  context: MethodContext,
): Promise<Trained<Name>> {
  const { weightCount } = network;
  const { learningRate = defaultRate(options.precondition, weightCount), momentum, curvature } = options;
  const schedule = scheduleOf(network, options, learningRate);
  return runLoop<Name>(
    network,
    {
      start: (random) => ({
        mean: network.initialWeights(random),
        logStd: rule.precisions.map((precision) => -0.5 * Math.log(FIRST_FISHER / schedule(0).klPerRow + precision)),
        velocity: new Float32Array(weightCount),
        fisher: new Float32Array(weightCount).fill(FIRST_FISHER),
        precisions: rule.precisions.slice(),
        priorCost: new Float32Array(1),
        ...withAdamSums({ noise: network.noise.start.slice() }),
      }),
      variates: { weights: [1, weightCount], ...(curvature === 'sampled' && targetVariates(network)) },
      schedule: (update) => ({ ...schedule(update), unbias: 1 / (1 - momentum ** (update + 1)) }),
      update: (state, turn) => updated(network, rule, options, state, turn),
      ...(rule.learnPrior && { afterStep: rule.learnPrior, longestStep: UPDATES_BETWEEN_PRIORS }),
    },
    context,
  );
}

function updated(
  network: SingleNetwork,
  { priorAt }: DiagonalRule,
  { curvature, precondition, momentum, klWeight, extraDamping }: DiagonalOptions,
  state: DiagonalState<Tensor>,
  turn: Turn,
): Updated<Name> {
  const { batch, variates, scheduled } = turn;
  const { noise, precisions } = state;
  const weights = tf.add(state.mean, tf.mul(tf.exp(state.logStd), variates.weights));
  const misfit = (at: Tensor, ownNoise: Tensor): Tensor =>
    tf.neg(tf.mean(network.logLikelihoods(network.forward(at, batch.inputs), ownNoise, batch.observed)));
  const { value, gradients } = valueAndGradients(misfit, [weights, noise]);
  const [gradient, noiseGradient] = gradients;

  const latest = FISHER_DIAGONALS[curvature](network, { weights, noise, gradient }, turn);
  const fisher = runningMean(state.fisher, latest, scheduled.novelty);
  const logStd = tf.mul(tf.log(tf.add(tf.div(fisher, scheduled.klPerRow), precisions)), -0.5);

  const pull = tf.mul(tf.mul(precisions, scheduled.klPerRow), priorAt === 'draw' ? weights : state.mean);
  const velocity = runningMean(state.velocity, tf.add(gradient, pull), 1 - momentum);
  // The prior damps a step in full even while its pull is warming up.
  const damping = tf.add(tf.mul(precisions, klWeight / network.rows), extraDamping);
  const step = stepOf(tf.mul(velocity, scheduled.unbias), fisher, damping, precondition, scheduled.rate);

  const noiseState = adamStep(state, 'noise', noiseGradient, scheduled.noiseStep);
  return {
    state: { mean: tf.sub(state.mean, step), logStd, velocity, fisher, ...noiseState },
    loss: tf.add(value, tf.mul(divergenceOf(state), klWeight / network.rows)),
  };
}

export function stepOf(gradient: Tensor, fisher: Tensor, damping: Tensor, by: Precondition, rate: Tensor): Tensor {
  const direction = tf.div(gradient, tf.add(by === 'sqrt' ? tf.sqrt(fisher) : fisher, damping));
  return tf.mul(direction, trustedRate(rate, tf.sum(tf.mul(tf.square(direction), tf.add(fisher, damping)))));
}

function divergenceOf(state: MeanField<Tensor> & Named<'precisions' | 'priorCost', Tensor>): Tensor {
  return tf.add(klDivergence(state, tf.rsqrt(state.precisions)), state.priorCost);
}

export async function diagonalResult(
  network: SingleNetwork,
  { state, losses }: Trained<Name>,
  options: DiagonalOptions,
  context: MethodContext,
): Promise<Fit> {
  const { mean, logStd, precisions, priorCost, noise } = state;
  const divergence = await evaluate(context.device, { mean, logStd, precisions, priorCost }, divergenceOf);
  const sampler = meanFieldSampler(state);
  const fit = await resultOf(network, { sampler, noise, divergence, losses }, options, context);
  const { size } = network.batches;
  if (options.curvature !== 'gradient-magnitude' || size === 1) return fit;
  return withWarning(
    fit,
    `With batches of ${size} rows, the curvature "gradient-magnitude" makes the weights' variances too large. ` +
      'Set "options.curvature" to "sampled", or "options.batchSize" to 1.',
  );
}

/** One update of all the networks, as a function to compile. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { detach } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Cloud } from '../implicit/cloud.ts';
import { descend, weightsOf } from '../implicit/learner.ts';
import { leadingNoise, logSquashing } from './actor.ts';
import { type Learners, merit, type Networks, pairsOf } from './networks.ts';

/** `goesOn` is 0 where nothing follows, and otherwise 1. */
export type BatchField = 'states' | 'actions' | 'rewards' | 'nextStates' | 'goesOn';
/** Of the actor at the next states, of the actor in its own update, of the estimator's steps, and of the clamp. */
export type NoiseField = 'nextNoise' | 'noise' | 'estimatorNoise' | 'blurNoise' | 'nudges';
/** `pace` is a factor on every learning rate. */
type Coefficient = 'temperature' | 'gain' | 'ceiling' | 'penalty' | 'pace' | 'clampWeight';

export type UpdateInput = keyof Learners | BatchField | NoiseField | Coefficient;
export type UpdateOutput = keyof Learners | 'loss' | 'entropy';
type Inputs = Record<UpdateInput, Tensor>;

/** For the networks that regress on a batch, and chase no other network's weights. */
const REGRESSION_MOMENTUM = 0.9;
/** The paper's ξ. */
const NUDGE = 0.01;

/** How many of a batch's states the actor and the estimator learn at. Each has `draws` actions, so they cost the most. */
export function actorStates(batchSize: number): number {
  return Math.ceil(batchSize / 4);
}

export function update(networks: Networks, inputs: Inputs): Record<UpdateOutput, Tensor> {
  const { options, habit } = networks;
  const { batchSize, learningRate, targetRate } = options;
  const rate = tf.mul(inputs.pace, learningRate);
  const states = tf.reshape(inputs.states, [batchSize, -1]);
  const actions = tf.reshape(inputs.actions, [batchSize, 1, -1]);
  const few = tf.slice(states, 0, actorStates(batchSize));

  const { targets, entropy } = softTargets(networks, inputs);
  const criticLoss = (weights: Tensor): Tensor =>
    tf.mean(tf.squaredDifference(networks.critics.values(weights, pairsOf(states, actions)), targets));
  const { learner: critics, loss } = descend(inputs.critics, criticLoss, rate, REGRESSION_MOMENTUM);
  const estimator = denoise(networks, inputs, few);
  const actorLoss = (weights: Tensor): Tensor => policyLoss(networks, { ...inputs, critics, estimator }, weights, few);
  return {
    actor: descend(inputs.actor, actorLoss, rate).learner,
    critics,
    estimator,
    habit: descend(inputs.habit, (weights) => habit.loss(weights, states, actions), rate, REGRESSION_MOMENTUM).learner,
    targets: tf.add(tf.mul(inputs.targets, 1 - targetRate), tf.mul(weightsOf(critics), targetRate)),
    loss,
    entropy,
  };
}

/**
 * What the critics regress on, [rows, 1]: the reward, and the value and entropy that follow. The entropy is centred, as a
 * narrow policy would otherwise gain by ending its episodes.
 */
function softTargets(networks: Networks, inputs: Inputs): { targets: Tensor; entropy: Tensor } {
  const { actor, options } = networks;
  const states = tf.reshape(inputs.nextStates, [options.batchSize, -1]);
  const noise = tf.reshape(inputs.nextNoise, [options.batchSize, -1, actor.noiseWidth]);
  const cloud = actor.draw(weightsOf(inputs.actor), states, noise);
  const logDensities = logPolicy(networks, weightsOf(inputs.estimator), cloud, leadingNoise(noise, networks.actions));
  const entropies = tf.neg(tf.mean(logDensities, 1, true));
  const entropy = tf.mean(entropies);
  const action = tf.tanh(tf.slice(cloud.points, [0, 0], [-1, 1]));
  // On a narrow log, the critics' errors would otherwise feed on themselves and grow without limit.
  const value = tf.minimum(merit(networks, { ...inputs, critics: inputs.targets }, states, action), inputs.ceiling);
  const soft = tf.add(value, tf.mul(tf.sub(entropies, entropy), inputs.temperature));
  const future = tf.mul(tf.mul(tf.expandDims(inputs.goesOn, 1), options.discount), soft);
  return { targets: tf.div(tf.add(tf.expandDims(inputs.rewards, 1), future), inputs.gain), entropy };
}

/** [states, draws]: the log density of the squashed actions. */
function logPolicy({ estimator }: Networks, weights: Tensor, cloud: Cloud, proposalNoise: Tensor): Tensor {
  const unsquashed = tf.sub(
    estimator.potential(weights, cloud),
    estimator.logNormaliser(weights, cloud, proposalNoise),
  );
  return tf.sub(unsquashed, logSquashing(cloud.points));
}

function denoise({ actor, estimator, options }: Networks, inputs: Inputs, states: Tensor): Tensor {
  const rate = tf.mul(inputs.pace, options.estimatorLearningRate);
  const blurs = tf.split(inputs.blurNoise, options.estimatorSteps);
  let learner = inputs.estimator;
  for (const [step, noise] of tf.split(inputs.estimatorNoise, options.estimatorSteps).entries())
    learner = estimator.learn(learner, actor.draw(weightsOf(inputs.actor), states, noise), blurs[step], rate).learner;
  return learner;
}

/** It has the gradient of minus the actions' merit and entropy, and of the clamp. Its value means nothing. */
function policyLoss(networks: Networks, inputs: Inputs, weights: Tensor, states: Tensor): Tensor {
  const { actor, estimator, options } = networks;
  const cloud = actor.draw(weights, states, inputs.noise);
  const actions = tf.tanh(cloud.points);
  const score = tf.add(estimator.score(weightsOf(inputs.estimator), cloud), tf.mul(detach(actions), 2));
  const entropyLoss = tf.mul(tf.sum(tf.mul(score, cloud.points), 2), inputs.temperature);
  const loss = tf.mean(
    tf.sub(entropyLoss, merit(networks, { ...inputs, critics: weightsOf(inputs.critics) }, states, actions)),
  );
  if (options.leastStretch === 0) return loss;
  const nudged = actor.draw(weights, states, tf.add(inputs.noise, tf.mul(inputs.nudges, NUDGE)));
  const clamp = jacobianClamp(tf.sub(nudged.points, cloud.points), inputs.nudges, options.leastStretch);
  return tf.add(loss, tf.sum(tf.mul(clamp, inputs.clampWeight)));
}

/** @param moves [states, draws, actions]: how far each draw moved when its noise was nudged */
function jacobianClamp(moves: Tensor, nudges: Tensor, leastStretch: number): Tensor {
  const lengths = tf.sum(tf.square(tf.reshape(nudges, [...moves.shape.slice(0, 2), -1])), 2);
  const stretches = tf.div(tf.sum(tf.square(moves), 2), tf.mul(tf.add(lengths, 1e-12), NUDGE ** 2));
  return tf.mean(tf.square(tf.relu(tf.sub(leastStretch, stretches))));
}

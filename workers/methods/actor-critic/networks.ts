/**
 * The networks of a soft actor-critic with an implicit policy (Lim and others, "AR-DAE: Towards Unbiased Neural Entropy
 * Gradient Estimation", section 6.3). Actions run from -1 to 1, and rewards have a standard deviation of 1.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { ActorCriticOptions } from '../../../shared/contracts/methods/actor-critic.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { type ConditionalScore, conditionalScore } from '../ar-dae/conditional-score.ts';
import { besideContext } from '../implicit/cloud.ts';
import { startLearner, weightsOf } from '../implicit/learner.ts';
import { CONDITIONS, type ImplicitActor, implicitActor, type Sizes } from './actor.ts';
import { type Critics, twinCritics } from './critics.ts';
import { type Habit, habitOf } from './habit.ts';

export interface Networks extends Sizes {
  options: ActorCriticOptions;
  actor: ImplicitActor;
  critics: Critics;
  estimator: ConditionalScore;
  habit: Habit;
}

/** Four learners, and the weights of the target critics. */
export type Learners = Record<'actor' | 'critics' | 'estimator' | 'habit' | 'targets', Float32Array>;

/** What an action is judged by: the critics' weights and the habit's learner. A critic's output times `gain`, [1], is a value in units of reward. */
export type Judges = Record<'critics' | 'habit' | 'gain' | 'penalty', Tensor>;

export function networksOf(inputs: number, actions: number, options: ActorCriticOptions): Networks {
  const { hidden, estimatorHidden, noiseScale } = options;
  const sizes = { inputs, actions, hidden };
  const shape = { dimension: actions, conditions: CONDITIONS, hidden: estimatorHidden, noiseScale };
  const estimator = conditionalScore({ ...shape, form: 'gradient' });
  return {
    ...sizes,
    options,
    actor: implicitActor(sizes),
    critics: twinCritics(sizes),
    estimator,
    habit: habitOf(sizes),
  };
}

export function startLearners(networks: Networks, random: Random): Learners {
  const targets = networks.critics.start(random);
  const [actor, estimator, habit] = [networks.actor, networks.estimator, networks.habit].map((network) =>
    startLearner(network.start(random)),
  );
  return { actor, critics: startLearner(targets), estimator, habit, targets };
}

/** From [states, inputs] and [states, draws, actions] to what the critics read. */
export function pairsOf(states: Tensor, actions: Tensor): Tensor {
  return besideContext(actions, tf.expandDims(states, 1));
}

/** [states, draws]: the lower value of each action, less the penalty for leaving the range of the log. */
export function merit({ critics, habit }: Networks, judges: Judges, states: Tensor, actions: Tensor): Tensor {
  const least = critics.least(judges.critics, pairsOf(states, actions));
  const straying = tf.square(habit.excess(weightsOf(judges.habit), states, actions));
  return tf.sub(tf.mul(tf.reshape(least, straying.shape), judges.gain), tf.mul(straying, judges.penalty));
}

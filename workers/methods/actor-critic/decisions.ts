/** What trained networks say of some states. */
import { tf } from '../../engine/tensorflow.ts';
import { takeRows } from '../../numeric/rows.ts';
import { argMax } from '../../numeric/statistics.ts';
import { weightsOf } from '../implicit/learner.ts';
import type { Compile } from '../implicit/rounds.ts';
import { type Judges, type Learners, merit, type Networks, pairsOf } from './networks.ts';

/** [states, draws, actions] and [states, draws]. */
export type Proposals = Record<'actions' | 'merits', Float32Array>;

/** For each state with its action: the critics' mean value, their features, and the habit's `excess`. */
export type Appraisal = Record<'values' | 'features' | 'excess', Float32Array>;

/** `states` is [states, inputs]. */
export interface Decider {
  /** @param noise [draws, noiseWidth], for every state alike */
  propose(states: Float32Array, noise: Float32Array): Promise<Proposals>;
  /** [states, actions]: the proposal with the most merit. */
  best(states: Float32Array, noise: Float32Array): Promise<Float32Array>;
  appraise(states: Float32Array, actions: Float32Array): Promise<Appraisal>;
}

/** The programs are shared by the deciders of all weights. */
export function deciders(
  networks: Networks,
  compile: Compile,
): (learners: Learners, gain: number, penalty: number) => Decider {
  const { inputs, actions: width, options } = networks;
  const proposing = compile<keyof Judges | 'actor' | 'states' | 'noise', keyof Proposals>((given) => {
    const states = tf.reshape(given.states, [-1, inputs]);
    const noise = tf.tile(given.noise, [states.shape[0]]);
    const actions = tf.tanh(networks.actor.draw(weightsOf(given.actor), states, noise).points);
    return { actions, merits: merit(networks, { ...given, critics: weightsOf(given.critics) }, states, actions) };
  });
  const appraising = compile<'critics' | 'habit' | 'gain' | 'states' | 'actions', keyof Appraisal>((given) => {
    const [states, actions] = [tf.reshape(given.states, [-1, inputs]), tf.reshape(given.actions, [-1, 1, width])];
    const [weights, pairs] = [weightsOf(given.critics), pairsOf(states, actions)];
    return {
      values: tf.mul(tf.mean(networks.critics.values(weights, pairs), 1), given.gain),
      features: networks.critics.features(weights, pairs),
      excess: networks.habit.excess(weightsOf(given.habit), states, actions),
    };
  });

  return ({ actor, critics, habit }, gain, penalty) => {
    const propose: Decider['propose'] = (states, noise) =>
      proposing({ actor, critics, habit, gain, penalty, states, noise });
    return {
      propose,
      async best(states, noise): Promise<Float32Array> {
        const { actions, merits } = await propose(states, noise);
        const bestOf = (first: number): number => first + argMax(merits.subarray(first, first + options.draws));
        const chosen = Array.from({ length: states.length / inputs }, (_, state) => bestOf(state * options.draws));
        return takeRows(actions, width, chosen);
      },
      appraise: (states, actions) => appraising({ critics, habit, gain, states, actions }),
    };
  };
}

/** Trained networks as a policy. */
import type { ActionOutcome } from '../../../../shared/contracts/policy-predictions.ts';
import { distancesOutside, type Support } from '../../../features/support.ts';
import type { Appraisal, Decider } from '../../../methods/actor-critic/decisions.ts';
import type { Networks } from '../../../methods/actor-critic/networks.ts';
import { type Correction, correctedValue } from '../../../methods/actor-critic/value.ts';
import type { Inputs } from '../../../methods/contract.ts';
import { rowOf } from '../../../numeric/linear-algebra.ts';
import { normalQuantile } from '../../../numeric/normal.ts';
import { Random } from '../../../numeric/random.ts';
import type { Actor, Assessment, Policy } from '../contract.ts';
import type { Converter } from './replay.ts';

/** A version that has learnt. */
export interface Trained {
  networks: Networks;
  converter: Converter;
  decider: Decider;
  /** That of the draws among which it exploits, [draws, noiseWidth]. */
  noise: Float32Array;
}

/** What a review adds for answers. */
export interface Evidence {
  correction: Correction & { misfit: Float64Array };
  support: Support;
}

/** In standard deviations of the logged actions, beyond their usual range. */
const LARGEST_EXCESS = 1;

/** Each state and then its action, as the support is fitted to them. */
export function pointsOf({ inputs, actions: width }: Networks, states: Float32Array, actions: Float32Array): Inputs {
  const rows = actions.length / width;
  const values = new Float32Array(rows * (inputs + width));
  for (let row = 0; row < rows; row++) {
    values.set(states.subarray(row * inputs, (row + 1) * inputs), row * (inputs + width));
    values.set(actions.subarray(row * width, (row + 1) * width), row * (inputs + width) + inputs);
  }
  return { rows, width: inputs + width, values };
}

/** For each point: whether it is far from all of the log's, or its action is far from those of like states. */
export function areUnsupported(support: Support, points: Inputs, { excess }: Appraisal): boolean[] {
  return Array.from(distancesOutside(support, points), (distance, row) => distance > 0 || excess[row] > LARGEST_EXCESS);
}

/** @param evidence needed only to assess */
export function actorCriticPolicy({ networks, converter, decider, noise }: Trained, evidence: Evidence): Policy {
  const { valueCentre, rewardScale } = converter;

  async function outcomeOf(state: Float64Array, action: Float64Array, level: number): Promise<ActionOutcome> {
    const [states, actions] = [converter.inputs(state), converter.squeeze(action)];
    const appraisal = await decider.appraise(states, actions);
    const { mean, std } = correctedValue(evidence.correction, appraisal);
    const value = valueCentre + rewardScale * mean;
    const reach = -normalQuantile((1 - level) / 2) * rewardScale * Math.hypot(std, evidence.correction.misfit[0]);
    const [outOfDistribution] = areUnsupported(evidence.support, pointsOf(networks, states, actions), appraisal);
    return { value, credibleInterval: { lower: value - reach, upper: value + reach }, outOfDistribution };
  }

  async function rankedDraws(state: Float64Array): Promise<number[][]> {
    const { actions, merits } = await decider.propose(converter.inputs(state), noise);
    const stretched = converter.stretch(actions);
    const order = [...merits.keys()].sort((first, second) => merits[second] - merits[first]);
    return order.map((draw) => [...rowOf(stretched, networks.actions, draw)]);
  }

  const exploit: Actor = async ({ state }) => ({
    action: converter.stretch(await decider.best(converter.inputs(state), noise)),
  });

  /** The draw depends on the episode too, so that two which reach one state need not do the same. */
  const explorer =
    (episode: number): Actor =>
    async ({ state, random }) => {
      const own = new Random(episode, random.uint32()).normals(networks.actor.noiseWidth);
      return { action: converter.stretch((await decider.propose(converter.inputs(state), own)).actions) };
    };

  return {
    actor: (mode, random) => (mode === 'explore' ? explorer(random.uint32()) : exploit),
    assess: async ({ state }, { action }, level): Promise<Assessment> => ({
      ...(await outcomeOf(state, Float64Array.from(action), level)),
      actionDraws: await rankedDraws(state),
    }),
    whatIf: ({ state }, action, level) => outcomeOf(state, action, level),
  };
}

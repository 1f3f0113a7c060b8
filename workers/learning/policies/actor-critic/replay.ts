/** The transitions that a version keeps, and the way between their units and those of the networks. */
import type { ActorCriticOptions } from '../../../../shared/contracts/methods/actor-critic.ts';
import { levelsOf, type PolicyProblem } from '../../../../shared/contracts/policy-problem.ts';
import type { Transitions } from '../../../../shared/policies/transitions.ts';
import { fitScaling, standardise } from '../../../features/scaling.ts';
import type { Batch, Replay } from '../../../methods/actor-critic/train.ts';
import { concatenate, rowsWhere, takeColumn, takeRows } from '../../../numeric/rows.ts';
import { clamp, mean, variance } from '../../../numeric/statistics.ts';
import { stateInputs } from '../experience.ts';

/** In the user's units. `goesOn` is 1 where the value of the next state counts. */
export type Kept = Record<'states' | 'actions' | 'rewards' | 'nextStates' | 'goesOn', Float64Array>;

/** `centres` and `scales` are those of the state columns, and `value` is a centre, a scale and the gain. */
export type Units = Record<'centres' | 'scales' | 'value', Float64Array>;

export interface Converter {
  /** From [rows, state columns] to [rows, inputs]. */
  inputs(states: Float64Array): Float32Array;
  /** To the range from -1 to 1, and back. */
  squeeze(actions: Float64Array): Float32Array;
  stretch(actions: Float32Array): Float64Array;
  valueCentre: number;
  rewardScale: number;
  gain: number;
}

/** In standard deviations of the reward. */
const DEFAULT_TEMPERATURE = 0.2;
/** A spread under this share of the rewards' size is rounding. */
const LEAST_SPREAD = 1e-9;

/** Adds the rows whose value can be learnt, and drops the oldest beyond `size`. */
export function keep(before: Kept | undefined, batch: Transitions, { discount, size }: ActorCriticOptions): Kept {
  const { states, actions, rewards, nextStates, hasNext, terminated } = batch;
  const usable = rowsWhere(rewards.length, (row) => discount === 0 || hasNext[row] + terminated[row] > 0);
  const goesOn = rewards.map((_, row) => Number(discount > 0 && terminated[row] === 0));
  const joined = Object.entries({ states, actions, rewards, nextStates, goesOn }).map(([name, values]) => {
    const width = values.length / rewards.length;
    const earlier = before?.[name as keyof Kept] ?? new Float64Array();
    return [name, concatenate([earlier, takeRows(values, width, usable)]).slice(-size * width)];
  });
  return Object.fromEntries(joined);
}

export function fitUnits({ state }: PolicyProblem, kept: Kept, discount: number): Units {
  const scalings = state.map((column, index) =>
    column.angle || levelsOf(column) ? undefined : fitScaling(takeColumn(kept.states, state.length, index).sort()),
  );
  const horizon = 1 / (1 - discount * mean(kept.goesOn));
  const centre = horizon * mean(kept.rewards);
  const spread = Math.sqrt(variance(centredRewards(kept, centre, discount)));
  const size = Math.abs(centre) / horizon;
  return {
    centres: Float64Array.from(scalings, (scaling) => scaling?.centre ?? 0),
    scales: Float64Array.from(scalings, (scaling) => scaling?.scale ?? 0),
    value: Float64Array.of(centre, spread > LEAST_SPREAD * size ? spread : size || 1, Math.sqrt(horizon)),
  };
}

/** The rewards under which every value is lower by `centre`. Merely shifting them would change what an ending is worth. */
function centredRewards(
  { rewards, goesOn }: Pick<Kept, 'rewards' | 'goesOn'>,
  centre: number,
  discount: number,
): Float64Array {
  return rewards.map((reward, row) => reward - centre * (1 - discount * goesOn[row]));
}

export function converterOf({ state, action }: PolicyProblem, { centres, scales, value }: Units): Converter {
  const [valueCentre, rewardScale, gain] = value;
  const scalings = state.map((_, column) => ({ centre: centres[column], scale: scales[column] }));
  const scaled = (cell: number, at: number): number => {
    const scaling = scalings[at % state.length];
    return scaling.scale === 0 ? cell : standardise(cell, scaling);
  };
  const boundsAt = (at: number): Record<'lower' | 'upper', number> => action[at % action.length] as never;
  return {
    inputs: (states) => new Float32Array(stateInputs(state, states.map(scaled))),
    squeeze: (actions) =>
      new Float32Array(
        actions.map((cell, at) => {
          const { lower, upper } = boundsAt(at);
          return (2 * (cell - lower)) / (upper - lower) - 1;
        }),
      ),
    stretch: (actions) =>
      Float64Array.from(actions, (cell, at) => {
        const { lower, upper } = boundsAt(at);
        return clamp(lower + ((cell + 1) / 2) * (upper - lower), lower, upper);
      }),
    valueCentre,
    rewardScale,
    gain,
  };
}

export function replayOf(kept: Kept, converter: Converter, { discount, temperature }: ActorCriticOptions): Replay {
  const { valueCentre, rewardScale, gain } = converter;
  const count = kept.rewards.length;
  const rewards = new Float32Array(centredRewards(kept, valueCentre, discount).map((reward) => reward / rewardScale));
  return {
    rows: count,
    take(rows): Batch {
      const taken = (values: Float64Array): Float64Array => takeRows(values, values.length / count, rows);
      return {
        states: converter.inputs(taken(kept.states)),
        actions: converter.squeeze(taken(kept.actions)),
        rewards: takeRows(rewards, 1, rows),
        nextStates: converter.inputs(taken(kept.nextStates)),
        goesOn: new Float32Array(taken(kept.goesOn)),
      };
    },
    gain,
    ceiling: rewards.reduce((most, reward, row) => Math.max(most, reward / (1 - discount * kept.goesOn[row])), 0),
    temperature: temperature === undefined ? DEFAULT_TEMPERATURE : temperature / rewardScale,
  };
}

import type { FilledEnvironmentOptions } from '../../../../shared/contracts/environments.ts';
import type { Random } from '../../../numeric/random.ts';

/** A simulator that keeps nothing: its whole state is `world`. Labels are their indices. */
export interface Environment {
  reset(random: Random): Float64Array;
  /** It must not change `world`. */
  step(world: Float64Array, action: ArrayLike<number>, random: Random): Move;
  /** [state columns], with the index of a label or a bin. By default `world` itself. */
  observe?(world: Float64Array): Float64Array;
  /** The action of a scripted expert. */
  demonstrate?(world: Float64Array, random: Random): ArrayLike<number>;
  /** Whether each episode goes on from where the last one stopped, in one unbroken run. */
  isContinuing?: boolean;
  /** The best policy's reward for a step, in the long run. Regret is measured from it. */
  bestRewardRate?: number;
}

export interface Move {
  world: Float64Array;
  reward: number;
  terminated?: boolean;
}

/** @param random for an environment that is itself drawn. It is the same for all of a lineage's jobs. */
export type EnvironmentMaker = (options: FilledEnvironmentOptions, random: Random) => Environment;

/** Finite processes that run without end, from Markou and Rasmussen's benchmark of Bayesian exploration. */
import type { FilledEnvironmentOptions } from '../../../../shared/contracts/environments.ts';
import { solveProcess } from '../../../methods/tabular/planning.ts';
import { drawNormalGamma } from '../../../methods/tabular/posterior.ts';
import type { Random } from '../../../numeric/random.ts';
import { drawDirichlet, drawIndex } from '../../../numeric/sampling.ts';
import type { Environment, Move } from './contract.ts';

/** One thing that an action may lead to, and its normal reward. */
interface Branch {
  chance: number;
  next: number;
  mean: number;
  std: number;
}

type Sizes = Required<FilledEnvironmentOptions>;

/** So near 1 that a value, times what this lacks of 1, is the reward of a step in the long run. */
const PATIENCE = 1 - 1e-8;

/** Swimming right costs a little and may fail, and only the far end pays. */
export function deepSea(options: FilledEnvironmentOptions): Environment {
  const { size } = options as Sizes;
  const cost = 0.1 * Math.exp(-size / 4);
  return finite(size, 2, (state, action) => {
    const left = Math.max(0, state - 1);
    if (action === 0) return [{ chance: 1, next: left, mean: 0, std: 0 }];
    const success = state === size - 1 ? { next: 0, mean: 1, std: 0 } : { next: state + 1, mean: -cost, std: cost };
    return [
      { chance: 1 - 1 / size, ...success },
      { chance: 1 / size, next: left, mean: -cost, std: cost },
    ];
  });
}

/** A loop on which every other state has one slightly better action among many. */
export function wideNarrow(options: FilledEnvironmentOptions, random: Random): Environment {
  const { size, actions } = options as Sizes;
  const best = Array.from({ length: size }, () => random.integer(actions));
  return finite(2 * size + 1, actions, (state, action) => {
    if (state === 2 * size) return [{ chance: 1, next: 0, mean: 0, std: 0 }];
    return [{ chance: 1, next: state + 1, mean: state % 2 === 0 && action === best[state / 2] ? 0.5 : 0, std: 1 }];
  });
}

/** Drawn whole from flat Dirichlets and a normal-gamma. */
export function priorMdp(options: FilledEnvironmentOptions, random: Random): Environment {
  const { size, actions } = options as Sizes;
  return finite(size, actions, () => {
    const reward = drawNormalGamma(random, { mean: 0, count: 1, shape: 4, rate: 4 });
    return Array.from(drawDirichlet(random, new Float64Array(size).fill(1)), (chance, next) => ({
      chance,
      next,
      ...reward,
    }));
  });
}

function finite(states: number, actions: number, branchesOf: (state: number, action: number) => Branch[]): Environment {
  const pairs = Array.from({ length: states * actions }, (_, pair) =>
    branchesOf(Math.floor(pair / actions), pair % actions),
  );
  const chances = pairs.map((branches) => branches.map(({ chance }) => chance));
  return {
    isContinuing: true,
    bestRewardRate: bestRate(pairs, states),
    reset: () => Float64Array.of(0),
    step(world, action, random): Move {
      const pair = world[0] * actions + action[0];
      const { next, mean, std } = pairs[pair][drawIndex(random, chances[pair])];
      return { world: Float64Array.of(next), reward: mean + std * random.normal() };
    },
  };
}

function bestRate(pairs: Branch[][], states: number): number {
  const process = { transitions: new Float64Array(pairs.length * states), rewards: new Float64Array(pairs.length) };
  for (const [pair, branches] of pairs.entries()) {
    for (const { chance, next, mean } of branches) {
      process.transitions[pair * states + next] += chance;
      process.rewards[pair] += chance * mean;
    }
  }
  const everywhere = { allowed: new Uint8Array(pairs.length).fill(1), terminal: new Uint8Array(states) };
  const { policy, values } = solveProcess(
    { states, actions: pairs.length / states, ...everywhere, discount: PATIENCE },
    process,
  );
  return (1 - PATIENCE) * values[policy[0]];
}

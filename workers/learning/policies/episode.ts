import type { Transition } from '../../../shared/policies/transitions.ts';
import type { Random } from '../../numeric/random.ts';
import type { Awaitable, Choice, Situation } from './contract.ts';
import type { Environment } from './environments/contract.ts';

/** An actor, or a demonstrator, who sees the whole world. */
export type Player = (situation: Situation, world: Float64Array) => Awaitable<Choice>;

export interface Course {
  episode: number;
  steps: number;
  /** Where a continuing environment stands. */
  from?: Float64Array;
  /** Apart, so that two methods under one seed meet the same starts and the same noise. */
  worldRandom: Random;
  playerRandom: Random;
}

export interface Episode {
  rows: Transition[];
  reward: number;
  /** Where it stopped, unless it terminated. */
  world?: Float64Array;
}

export async function playEpisode(environment: Environment, player: Player, course: Course): Promise<Episode> {
  const { episode, steps, worldRandom, playerRandom } = course;
  const observe = (world: Float64Array): Float64Array => environment.observe?.(world) ?? world;
  const rows: Transition[] = [];
  let world = course.from ?? environment.reset(worldRandom);
  let state = observe(world);
  let plan: Float64Array | undefined;
  let total = 0;
  for (let step = 0; step < steps; step++) {
    const choice = await player({ state, step, plan, random: playerRandom }, world);
    const action = Array.from(choice.action);
    const { reward, terminated = false, ...move } = environment.step(world, action, worldRandom);
    const next = observe(move.world);
    rows.push({ state, action, reward, next, terminated, continues: !terminated && step + 1 < steps, episode });
    total += reward;
    if (terminated) return { rows, reward: total };
    [world, state, plan] = [move.world, next, choice.plan];
  }
  return { rows, reward: total, world };
}

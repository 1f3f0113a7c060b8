/** A round of updates on transitions that are drawn from a log. */
import type { Random } from '../../numeric/random.ts';
import type { Driver } from '../contract.ts';
import { falling } from '../implicit/learner.ts';
import { type Compiled, normals, operationsOf, runRounds } from '../implicit/rounds.ts';
import { stratifiedNoise } from './actor.ts';
import type { Learners, Networks } from './networks.ts';
import { actorStates, type BatchField, type NoiseField, type UpdateInput, type UpdateOutput } from './update.ts';

export type Batch = Record<BatchField, Float32Array>;

/** A log in the networks' units. */
export interface Replay {
  rows: number;
  take(rows: Int32Array): Batch;
  /** The root of how many steps a value adds up, and so about how far values spread. */
  gain: number;
  /** The most that a policy could earn from the log's rewards. */
  ceiling: number;
  temperature: number;
}

/** `updates` counts those of all rounds, and `figures` is the running means of the critics' loss and of the entropy. */
export type Training = Learners & Record<'updates' | 'figures', Float64Array>;

/** The paper's ν: the clamp's weight grows with the updates to this power. */
const CLAMP_GROWTH = 1.1;
/** The weight of an update in `figures`. */
const NEWS = 0.02;
/** Stratified noise is slow to make, so a round makes it for this many batches and takes stretches of that. */
const POOLED_BATCHES = 8;

export interface Course {
  start: Training;
  steps: number;
  /** The weight on leaving the range of the logged actions. */
  penalty: number;
  update: Compiled<UpdateInput, UpdateOutput>;
}

export function train(networks: Networks, replay: Replay, course: Course, driver: Driver): Promise<Training> {
  const { actor, critics, estimator, options } = networks;
  const { start, steps, penalty, update } = course;
  const drawNoise = noiseSource(networks, driver.random('noise'));
  const draws = actorStates(options.batchSize) * options.draws;
  const isFirst = start.updates[0] === 0;
  return runRounds<Training>(driver, {
    rounds: steps,
    operations: operationsOf(critics, draws) + operationsOf(actor, draws) + operationsOf(estimator, 4 * draws),
    init: () => structuredClone(start),
    async round(state, step, random) {
      const { updates, figures, ...learners } = state;
      const { loss, entropy, ...learnt } = await update({
        ...learners,
        ...replay.take(new Int32Array(options.batchSize).map(() => random.integer(replay.rows))),
        ...drawNoise(random),
        temperature: isFirst ? cooled(replay.temperature, step / steps) : replay.temperature,
        gain: replay.gain,
        ceiling: replay.ceiling,
        penalty,
        pace: Math.min(1, 2 * falling(step, steps)),
        clampWeight: 1 + updates[0] ** CLAMP_GROWTH / 1000,
      });
      Object.assign(state, learnt);
      updates[0] += 1;
      for (const [index, [latest]] of [loss, entropy].entries())
        figures[index] += Math.max(NEWS, 1 / (step + 1)) * (latest - figures[index]);
      return { loss: figures[0], entropy: figures[1] };
    },
  });
}

/**
 * It falls from 1 in the first half of the first round. A cold actor would follow the critics' random start to one side,
 * and never find a mode on the other.
 */
function cooled(temperature: number, progress: number): number {
  return Math.max(temperature, temperature ** Math.min(1, 2 * progress));
}

function noiseSource(networks: Networks, poolRandom: Random): (random: Random) => Record<NoiseField, Float32Array> {
  const { actor, estimator, options } = networks;
  const { batchSize, draws, estimatorSteps } = options;
  const few = actorStates(batchSize);
  const [pooled, width] = [POOLED_BATCHES * batchSize, draws * actor.noiseWidth];
  const pool = stratifiedNoise(poolRandom, pooled, draws, actor.noiseWidth);
  return (random) => {
    const stretch = (states: number): Float32Array => {
      const first = random.integer(pooled - states + 1);
      return pool.slice(first * width, (first + states) * width);
    };
    return {
      nextNoise: stretch(batchSize),
      noise: stretch(few),
      estimatorNoise: stretch(estimatorSteps * few),
      blurNoise: normals(random, estimatorSteps * few * draws * estimator.noiseWidth),
      nudges: normals(random, few * width),
    };
  };
}

import { type AdamState, startAdam, zeroNegligibleSums } from '../../particles/adam.ts';
import { compileHeldOutScorer } from '../../particles/held-out.ts';
import type { Pace } from '../../particles/pace.ts';
import { initialParticles } from '../../particles/particle-set.ts';
import type { Driver, Metrics, Stepped } from '../contract.ts';
import { type SetUp, trialsOf } from './set-up.ts';

/** The weights are averaged after each step, so there must be a good many. */
export const LEAST_STEPS = 100;
/** How often the particles are scored on their held-out rows. */
const CHECKS = 30;
/** The average spans about the last 1 / (this + 1) of the steps so far. */
const AVERAGING_POWER = 6;
/** Training ends when it has gone twice as far as its best step, and this share of all steps beyond. */
const PATIENCE = 0.25;

/** Far beyond any weight of a network on standardised data. */
const RUNAWAY_WEIGHT = 1e4;

/** Makes the updates from `first` on, in place, and returns their mean loss. */
export type Advance = (state: AdamState<Float32Array>, first: number) => Promise<number>;

export interface Trained {
  /** [particles, weights] */
  weights: Float32Array;
  spread: number[];
}

export interface BestStep extends Trained {
  /** How many updates led to it. */
  updates: number;
}

type State = AdamState<Float32Array> & {
  average: Float32Array;
  bestWeights: Float32Array;
  bestSpread: Float64Array;
  /** The held-out loss, and the step that reached it. */
  best: Float64Array;
};

/**
 * Trains the particles and keeps them as they were when they did best on their held-out rows. They all stop at one
 * step: a choice for each would fit the noise of its small fold, and flatter the answers for that fold.
 */
export async function trainWithEarlyStopping(
  setUp: SetUp,
  pace: Pace,
  advance: Advance,
  driver: Driver,
): Promise<BestStep> {
  const { model, examples, particles, particlesPerFold } = setUp;
  const scorer = await compileHeldOutScorer(particles.device, model, examples, particlesPerFold);

  async function keepIfBest(state: State, index: number): Promise<Metrics> {
    const { loss, spread } = await scorer.score(trialsOf(setUp, state.average));
    if (loss < state.best[0]) {
      state.bestWeights.set(state.average);
      state.bestSpread.set(spread);
      state.best.set([loss, index]);
    }
    return { heldOutLoss: loss };
  }

  try {
    const { bestWeights, bestSpread, best } = await driver.run<State>({
      steps: pace.steps,
      updatesPerStep: pace.updatesPerStep,
      init: (random) => startFrom(initialParticles(model.architecture, particles.count, random), model.head.targets),
      async step(state, index): Promise<Stepped<State>> {
        const loss = lossUnlessRunaway(await advance(state, index * pace.updatesPerStep), state.weights);
        zeroNegligibleSums(state);
        updateAverage(state.average, state.weights, index);
        if (!isCheck(index, pace.steps)) return { state, metrics: { loss } };
        const metrics = { loss, ...(await keepIfBest(state, index)) };
        return { state, metrics, converged: index > 2 * state.best[1] + PATIENCE * pace.steps };
      },
    });
    return { weights: bestWeights, spread: [...bestSpread], updates: (best[1] + 1) * pace.updatesPerStep };
  } finally {
    await scorer.dispose();
  }
}

/** Checks come closer together early on, where the best step of a small, noisy table lies. The last step is one. */
function isCheck(index: number, steps: number): boolean {
  const checksAfter = (done: number): number => Math.floor(CHECKS * Math.sqrt(done / steps));
  return checksAfter(index + 1) > checksAfter(index);
}

function startFrom(weights: Float32Array, targets: number): State {
  return {
    ...startAdam(weights),
    average: weights.slice(),
    bestWeights: weights.slice(),
    bestSpread: new Float64Array(targets),
    best: Float64Array.of(Number.POSITIVE_INFINITY, 0),
  };
}

/**
 * The polynomial-decay average of Shamir and Zhang, "Stochastic Gradient Descent for Non-smooth Optimization". The best
 * step often comes while the learning rate is still high, and the average is free of that jitter.
 */
function updateAverage(average: Float32Array, weights: Float32Array, seen: number): void {
  const rate = (AVERAGING_POWER + 1) / (seen + AVERAGING_POWER + 1);
  for (let index = 0; index < average.length; index++) average[index] += rate * (weights[index] - average[index]);
}

/** Adam's steps are bounded, so weights can run away while the loss stays finite. That too is divergence. */
export function lossUnlessRunaway(loss: number, weights: Float32Array): number {
  for (let index = 0; index < weights.length; index++) {
    if (!(Math.abs(weights[index]) < RUNAWAY_WEIGHT)) return Number.POSITIVE_INFINITY;
  }
  return loss;
}

import { type AdamState, startAdam, zeroNegligibleSums } from '../../particles/adam.ts';
import { compileHeldOutScorer } from '../../particles/held-out.ts';
import type { Pace } from '../../particles/pace.ts';
import { initialParticles, type ParticleSet } from '../../particles/particle-set.ts';
import { compileStatisticsMeter } from '../../particles/statistics.ts';
import type { Driver } from '../contract.ts';
import { iterationOf, type Verdict } from './course.ts';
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

/** How particles move. */
export interface Motion {
  pace: Pace;
  /** Whether each moves without regard to the others. */
  isIndependent: boolean;
  /** Makes a step's updates from `first` on, in place, and returns their mean loss. */
  advance(particles: ParticleSet<AdamState<Float32Array>>, first: number): Promise<number>;
}

export interface Trained {
  /** [particles, weights] */
  weights: Float32Array;
  spread: number[];
}

export interface BestStep extends Trained {
  /** How many updates led to it. */
  updates: number;
}

type Own = AdamState<Float32Array> & { average: Float32Array };

type State = Own & {
  bestWeights: Float32Array;
  bestSpread: Float64Array;
  /** The held-out loss, and the step that reached it. */
  best: Float64Array;
};

/**
 * Trains the particles and keeps them as they were when they did best on their held-out rows. They all stop at one
 * step: a choice for each would fit the noise of its small fold, and flatter the answers for that fold.
 */
export async function trainWithEarlyStopping(setUp: SetUp, motion: Motion, driver: Driver): Promise<BestStep> {
  const { model, examples, placement, device, particlesPerFold } = setUp;
  const { pace, isIndependent } = motion;
  const scorer = compileHeldOutScorer(device, model, examples, particlesPerFold);
  const meter = await compileStatisticsMeter(setUp);
  const isOutOfPatience = ({ best }: State, index: number): boolean => index > 2 * best[1] + PATIENCE * pace.steps;

  async function advance(particles: ParticleSet<Own>, index: number): Promise<number> {
    const loss = await motion.advance(particles, index * pace.updatesPerStep);
    const { state } = particles;
    zeroNegligibleSums(state);
    updateAverage(state.average, state.weights, index);
    return lossUnlessRunaway(loss, state.weights);
  }

  async function keepIfBest(state: State, average: Float32Array, index: number): Promise<Verdict> {
    const weights = await meter.measured(average);
    const { loss, spread } = await scorer.score(trialsOf(setUp, weights));
    if (loss < state.best[0]) {
      state.bestWeights.set(weights);
      state.bestSpread.set(spread);
      state.best.set([loss, index]);
    }
    return { metrics: { heldOutLoss: loss }, converged: isOutOfPatience(state, index) };
  }

  try {
    const { bestWeights, bestSpread, best } = await driver.run(
      iterationOf<Own, State>({
        placement,
        pace,
        isIndependent,
        init: (random) => startFrom(initialParticles(model.architecture, placement.count, random), model.head.targets),
        own: ({ weights, gradientSum, squareSum, average }) => ({ weights, gradientSum, squareSum, average }),
        advance,
        shown: ({ average }) => average,
        isReviewed: (index) => isCheck(index, pace.steps),
        review: keepIfBest,
        // A later best step only adds patience.
        mayEndAt: isOutOfPatience,
      }),
    );
    return { weights: bestWeights, spread: [...bestSpread], updates: (best[1] + 1) * pace.updatesPerStep };
  } finally {
    await scorer.dispose();
    await meter.dispose();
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

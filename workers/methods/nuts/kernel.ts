/**
 * The No-U-Turn sampler with its warm-up, which has three parts: windows that learn the metric, a stretch that settles
 * the step size under the last metric, and a trial of that size, which also shows how well the chain mixes.
 */
import type { Random } from '../../numeric/random.ts';
import type { ChainDensity, Evaluating, Kernel, KernelRecipe } from '../markov/contract.ts';
import { isDivergent, type Location, locate } from '../markov/leapfrog.ts';
import { type MetricKind, type MetricState, MetricWindows } from '../markov/metric-windows.ts';
import {
  type DualAverage,
  searchStepSize,
  settledStepSize,
  startDualAverage,
  updateDualAverage,
} from '../markov/step-size.ts';
import { type Mixing, noMixing, observeMove, repeatsFor } from './repeats.ts';
import { Trajectory } from './trajectory.ts';

const COLUMNS = ['lp__', 'accept_stat__', 'stepsize__', 'treedepth__', 'n_leapfrog__', 'divergent__', 'energy__'];

/** Shares of the warm-up. */
const SETTLING = 0.15;
const TRIAL = 0.2;
/** Dual averaging begins with steps that are far too long, and needs this many to forget them. */
const LEAST_SETTLING = 20;
/**
 * A step that suits the bulk can be too long where the density is more curved. Divergences there are too rare for the
 * trial to see, but errors in the energy of this size are not, and a Gaussian hardly ever gives one.
 */
const NEAR_DIVERGENCE = 5;
/** What each of those does to the step size, and the least that they leave of it together. */
const BACKING_OFF = 0.9;
const MOST_BACKING_OFF = 0.25;

export interface NutsSettings {
  warmup: number;
  targetAcceptance: number;
  maxDepth: number;
  metric: MetricKind;
  /** Fixes it. */
  stepSize?: number;
  /** The most trajectories in a transition. Default 1. */
  maxRepeats?: number;
}

/** `stepSize` and `repeats` have one entry. */
export type NutsState = Location &
  MetricState &
  Mixing & { stepSize: Float64Array; repeats: Float64Array; average: DualAverage };

export function nutsRecipe(settings: NutsSettings): KernelRecipe<NutsSettings, NutsState> {
  return { module: import.meta.url, createKernel, settings };
}

export function createKernel(density: ChainDensity, settings: NutsSettings): Kernel<NutsState> {
  const { warmup, targetAcceptance, maxDepth, metric, stepSize: fixedSize, maxRepeats = 1 } = settings;
  const trialStart = warmup - Math.floor(TRIAL * warmup);
  const windows = new MetricWindows(
    density,
    metric,
    trialStart - Math.max(LEAST_SETTLING, Math.floor(SETTLING * warmup)),
  );
  const trajectory = new Trajectory(density.dimension, maxDepth);
  const start = new Float64Array(density.dimension);

  function* restartStepSize(state: NutsState, random: Random): Evaluating {
    state.stepSize[0] = fixedSize ?? (yield* searchStepSize(state, state.metric, random, state.stepSize[0]));
    state.average = startDualAverage(state.stepSize[0]);
  }

  function nextStepSize({ average, stepSize }: NutsState, iteration: number): number {
    if (iteration >= trialStart) {
      const factor = trajectory.largestError > NEAR_DIVERGENCE ? BACKING_OFF : 1;
      return Math.max(factor * stepSize[0], MOST_BACKING_OFF * settledStepSize(average));
    }
    const next = updateDualAverage(average, targetAcceptance - trajectory.acceptance);
    return iteration + 1 < trialStart ? next : settledStepSize(average);
  }

  function* adapt(state: NutsState, iteration: number, random: Random): Evaluating {
    state.stepSize[0] = fixedSize ?? nextStepSize(state, iteration);
    if (windows.learn(state, iteration)) yield* restartStepSize(state, random);
    if (iteration >= trialStart) observeMove(state, start, state.position, trajectory.steps);
    if (iteration + 1 === warmup) state.repeats[0] = repeatsFor(state, density.dimension, maxRepeats, 2 ** maxDepth);
  }

  return {
    columns: COLUMNS,
    *init(position: Float64Array, random: Random): Evaluating<NutsState> {
      const state = {
        ...(yield* locate(position)),
        ...windows.init(),
        ...noMixing(density.dimension),
        stepSize: Float64Array.of(1),
        repeats: Float64Array.of(1),
        average: startDualAverage(1),
      };
      yield* restartStepSize(state, random);
      return state;
    },
    *transition(state: NutsState, iteration: number, random: Random, figures: Float64Array): Evaluating {
      start.set(state.position);
      for (let repeat = 0; repeat < state.repeats[0]; repeat++) {
        yield* trajectory.travel(state, state.metric, state.stepSize[0], random);
        record(state, trajectory, figures);
      }
      if (iteration < warmup) yield* adapt(state, iteration, random);
    },
  };
}

/** In the order of `COLUMNS`. A divergence marks the next draw that is kept. */
function record(state: NutsState, trajectory: Trajectory, figures: Float64Array): void {
  figures[0] = state.logDensity[0];
  figures[1] = trajectory.acceptance;
  figures[2] = state.stepSize[0];
  figures[3] = trajectory.depth;
  figures[4] = trajectory.steps;
  figures[5] ||= Number(isDivergent(trajectory.largestError));
  figures[6] = trajectory.energy;
}

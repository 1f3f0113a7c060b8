/** Zhang et al., "Cyclical Stochastic Gradient MCMC for Bayesian Deep Learning". */
import type { Conditions } from './dynamics.ts';

export interface Schedule {
  steps: number;
  cycles: number;
  /** From each chain. */
  draws: number;
  learningRate: number;
  temperature: number;
  warmupFraction: number;
  explorationFraction: number;
}

const MEMORY = 0.99;
/** Masses that follow a chain bias its draws. They are fixed for this last share of each sampling stage. */
const FIXED_SHARE = 0.55;
/** The draws come from this last share, when the steps are so small that the noise of batches adds little heat. */
const DRAWING_SHARE = 0.3;

/** The warm-up is a cycle of its own length, which gives no draws. */
export function conditionsAt(schedule: Schedule, update: number): Conditions {
  const { steps, cycles, warmupFraction, explorationFraction } = schedule;
  const warmUp = Math.round(warmupFraction * steps);
  const phase = update < warmUp ? update / warmUp : (((update - warmUp) * cycles) / (steps - warmUp)) % 1;
  const isExploring = phase < explorationFraction;
  const isFixed = update >= warmUp && 1 - phase < FIXED_SHARE * (1 - explorationFraction);
  return {
    learningRate: (schedule.learningRate * (1 + Math.cos(Math.PI * phase))) / 2,
    temperature: isExploring ? 0 : schedule.temperature,
    memory: isFixed ? 1 : Math.min(update / (update + 1), MEMORY),
  };
}

/** For each draw, how many updates come before it. The cycles share the draws evenly, and the last has one at its end. */
export function drawTimes({ steps, cycles, draws, warmupFraction, explorationFraction }: Schedule): number[] {
  const warmUp = Math.round(warmupFraction * steps);
  return Array.from({ length: draws }, (_, draw) => {
    const place = ((draw + 1) * cycles) / draws;
    const cycleEnd = Math.ceil(place);
    const position = cycleEnd - (cycleEnd - place) * DRAWING_SHARE * (1 - explorationFraction);
    return warmUp + Math.ceil((position * (steps - warmUp)) / cycles);
  });
}

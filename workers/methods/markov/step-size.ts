/** Finding a step size, after Hoffman and Gelman, "The No-U-Turn Sampler", with Stan's constants. */
import type { Random } from '../../numeric/random.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Evaluating } from './contract.ts';
import { type Location, PhasePoint } from './leapfrog.ts';
import type { Metric } from './metric.ts';

/** Only a density that is flat, or broken, drives a step size this far. */
const SMALLEST = 1e-30;
const LARGEST = 1e7;

const SHRINKAGE = 0.05;
const DELAY = 10;
const FORGETTING = 0.75;

/** Doubles or halves `guess` until the chance of accepting one leapfrog step crosses `acceptance`. */
export function* searchStepSize(
  location: Location,
  metric: Metric,
  random: Random,
  guess = 1,
  acceptance = 0.8,
): Evaluating<number> {
  const point = new PhasePoint(location.position.length);
  let isGrowing: boolean | undefined;
  let stepSize = guess;
  while (stepSize >= SMALLEST && stepSize <= LARGEST) {
    point.launch(location, metric, random);
    const energy = point.energy();
    point.beginStep(metric, stepSize);
    yield point;
    point.endStep(metric, stepSize);
    const isAccepted = energy - point.energy() > Math.log(acceptance);
    isGrowing ??= isAccepted;
    if (isAccepted !== isGrowing) break;
    stepSize *= isGrowing ? 2 : 0.5;
  }
  return clamp(stepSize, SMALLEST, LARGEST);
}

/** The updates so far, the log step size that it shrinks to, the mean shortfall in acceptance, and the mean log size. */
export type DualAverage = Float64Array;

export function startDualAverage(stepSize: number): DualAverage {
  return Float64Array.of(0, Math.log(10 * stepSize), 0, Math.log(stepSize));
}

/**
 * @param shortfall the acceptance that is wanted, less that of the last transition
 * @returns the step size to try next
 */
export function updateDualAverage(average: DualAverage, shortfall: number): number {
  const updates = ++average[0];
  average[2] += (shortfall - average[2]) / (updates + DELAY);
  const stepSize = clamp(Math.exp(average[1] - (average[2] * Math.sqrt(updates)) / SHRINKAGE), SMALLEST, LARGEST);
  average[3] += (Math.log(stepSize) - average[3]) * updates ** -FORGETTING;
  return stepSize;
}

export function settledStepSize(average: DualAverage): number {
  return Math.exp(average[3]);
}

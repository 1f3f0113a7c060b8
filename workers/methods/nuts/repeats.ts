/** How many trajectories a transition needs, so that the draws of a chain that mixes slowly are worth as much as others. */
import { type Moments, noMoments, observe, variancesOf } from '../markov/moments.ts';

/** Between one draw and the next, in any coordinate. It makes a draw worth about a third of an independent one. */
const MOST_CORRELATION = 0.5;
/** Fewer say too little of a correlation. */
const FEWEST_MOVES = 100;

/** Part of a chain's state: the moments of where some trajectories ended and of their jumps, and their steps in all. */
export type Mixing = Record<'ends' | 'jumps', Moments> & { steps: Float64Array };

export function noMixing(dimension: number): Mixing {
  return { ends: noMoments(dimension, false), jumps: noMoments(dimension, false), steps: Float64Array.of(0) };
}

export function observeMove(mixing: Mixing, start: Float64Array, end: Float64Array, steps: number): void {
  observe(mixing.ends, end);
  observe(
    mixing.jumps,
    end.map((value, axis) => value - start[axis]),
  );
  mixing.steps[0] += steps;
}

/** @param mostSteps of a transition, on average. So a chain whose trajectories are already long gets no slower. */
export function repeatsFor(
  { ends, jumps, steps }: Mixing,
  dimension: number,
  mostRepeats: number,
  mostSteps: number,
): number {
  const [moves] = ends;
  if (moves < FEWEST_MOVES) return 1;
  const spreads = variancesOf(ends, dimension);
  const correlation = variancesOf(jumps, dimension).reduce(
    (most, jump, axis) => Math.max(most, 1 - jump / (2 * spreads[axis]) || 0),
    0,
  );
  const most = Math.min(mostRepeats, (mostSteps * moves) / steps[0]);
  let repeats = 1;
  while (correlation ** repeats > MOST_CORRELATION && repeats + 1 <= most) repeats++;
  return repeats;
}

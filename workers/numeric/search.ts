import { clamp } from './statistics.ts';

export interface Coordinate {
  start: number;
  /** The first distance at which the objective is probed. */
  step: number;
  lowest: number;
  highest: number;
}

const HALVINGS = 4;
const MOST_SWEEPS = 12;
const MOST_STRIDES = 12;
/** A sweep that gains less than this ends the search at its step size. In a log-likelihood it is no gain at all. */
const NEGLIGIBLE_GAIN = 0.5;

/** Maximises a function of a few bounded numbers in a few dozen evaluations, after Hooke and Jeeves's direct search. */
export function maximise(objective: (point: number[]) => number, coordinates: Coordinate[]): number[] {
  let point = coordinates.map(({ start }) => start);
  let best = objective(point);

  /** Repeats a move while it gains, and says whether it did at all. */
  function advance(move: number[]): boolean {
    for (let strides = 0; strides < MOST_STRIDES; strides++) {
      const trial = coordinates.map(({ lowest, highest }, index) => clamp(point[index] + move[index], lowest, highest));
      const value = trial.every((own, index) => own === point[index]) ? best : objective(trial);
      if (!(value > best)) return strides > 0;
      [point, best] = [trial, value];
    }
    return true;
  }

  for (let sweep = 0, halvings = 0; sweep < MOST_SWEEPS && halvings < HALVINGS; sweep++) {
    const [origin, before] = [point, best];
    for (const [index, { step }] of coordinates.entries()) {
      const along = (sign: number): number[] =>
        point.map((_, own) => (own === index ? (sign * step) / 2 ** halvings : 0));
      if (!advance(along(1))) advance(along(-1));
    }
    // Going on in the direction of the whole sweep follows a ridge that lies across the coordinates.
    advance(point.map((own, index) => own - origin[index]));
    if (best - before < NEGLIGIBLE_GAIN) halvings++;
  }
  return point;
}

import { clamp } from './statistics.ts';

export interface Coordinate {
  start: number;
  /** The first distance at which the objective is probed. */
  step: number;
  lowest: number;
  highest: number;
}

const SWEEPS = 4;
const MOST_STRIDES = 12;

/** Maximises a smooth function of a few bounded numbers in a few dozen evaluations, one coordinate at a time. */
export function maximise(objective: (point: number[]) => number, coordinates: Coordinate[]): number[] {
  let point = coordinates.map(({ start }) => start);
  let best = objective(point);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [index, { step, lowest, highest }] of coordinates.entries()) {
      const improves = (move: number): boolean => {
        const trial = point.with(index, clamp(point[index] + move, lowest, highest));
        const value = trial[index] === point[index] ? best : objective(trial);
        if (!(value > best)) return false;
        [point, best] = [trial, value];
        return true;
      };
      const stride = step / 2 ** sweep;
      const direction = [stride, -stride].find(improves);
      if (direction === undefined) continue;
      let strides = 1;
      while (strides < MOST_STRIDES && improves(direction)) strides++;
    }
  }
  return point;
}

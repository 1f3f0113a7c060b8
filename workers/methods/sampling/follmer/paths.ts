/** Euler's method for the diffusion that starts at the origin and has the target's law at time 1. */
import type { Density } from '../../../numeric/density.ts';
import type { Work } from '../../../numeric/minimise.ts';
import type { Random } from '../../../numeric/random.ts';
import type { Driver } from '../../contract.ts';
import { usableLogDensity } from '../frame/frame.ts';
import { repeat } from '../repeat.ts';
import { noMass } from '../stein/swarm.ts';
import type { Drift } from './drift.ts';

export type Ends = {
  /** [draws, dimension] */
  positions: Float64Array;
  /** [draws, dimension] */
  scores: Float64Array;
  /** [draws]: the mean over each path's steps. */
  innerSizes: Float64Array;
  /** [draws]: how many paths left the support, and were begun again, before each. */
  restarts: Float64Array;
};

const TRIES = 100;

/**
 * [steps + 1], from 0 to 1. A mode of variance v has (1 - t + t v) of it left to settle at time t, and each step takes
 * the same share of that. So the last steps are short enough for a narrow mode, and at v = 1 all are equal.
 */
export function timeGrid(steps: number, variance: number): Float64Array {
  const rate = Math.log(Math.min(1, variance));
  return Float64Array.from({ length: steps + 1 }, (_, step) =>
    rate === 0 ? step / steps : Math.expm1((rate * step) / steps) / Math.expm1(rate),
  );
}

export function pathOperations(drift: Drift, steps: number, dimension: number): number {
  return steps * (drift.operations + 30 * dimension);
}

export function runPaths(
  density: Density,
  drift: Drift,
  times: Float64Array,
  draws: number,
  driver: Driver,
): Promise<Ends> {
  const { dimension } = density;
  const steps = times.length - 1;
  const [point, velocity, score] = [0, 1, 2].map(() => new Float64Array(dimension));

  /** Moves `point`, and gives the sum of the inner sizes. */
  function advance(from: number, to: number, random: Random): number {
    let total = 0;
    for (let step = from; step < to && !Number.isNaN(total); step++) {
      total += drift.at(point, times[step], velocity, random);
      const duration = times[step + 1] - times[step];
      for (let axis = 0; axis < dimension; axis++)
        point[axis] += duration * velocity[axis] + Math.sqrt(duration) * random.normal();
    }
    return total;
  }

  // A pause after every step would cost more than an exact drift does.
  const stride = Math.ceil(1e5 / drift.operations);

  function* update(ends: Ends, draw: number, random: Random): Work<Ends> {
    for (let restarts = 0; restarts < TRIES; restarts++) {
      point.fill(0);
      let total = 0;
      for (let step = 0; step < steps; step += stride) {
        total += advance(step, Math.min(steps, step + stride), random);
        yield pathOperations(drift, stride, dimension);
      }
      if (!Number.isFinite(total + usableLogDensity(density, point, score))) continue;
      ends.positions.set(point, draw * dimension);
      ends.scores.set(score, draw * dimension);
      ends.innerSizes[draw] = total / steps;
      ends.restarts[draw] = restarts;
      return ends;
    }
    throw noMass();
  }

  return repeat(driver, {
    updates: draws,
    operations: pathOperations(drift, steps, dimension) + density.operations,
    init: () => ({
      positions: new Float64Array(draws * dimension),
      scores: new Float64Array(draws * dimension),
      innerSizes: new Float64Array(draws),
      restarts: new Float64Array(draws),
    }),
    update,
  });
}

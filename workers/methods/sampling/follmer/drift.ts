/** b(x, t) = ∇ log E[g(x + √(1 - t) Z)], where g is the target over the standard Gaussian, estimated from draws of Z. */
import type { Density } from '../../../numeric/density.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import type { Random } from '../../../numeric/random.ts';
import { usableLogDensity } from '../frame/frame.ts';
import { WeightedMean } from './weighted-mean.ts';

export interface Drift {
  /** Roughly, in one call. */
  operations: number;
  /** Overwrites `velocity`, and gives the effective number of inner draws behind it: 0 for a closed form, and NaN if all missed the support. */
  at(point: Float64Array, time: number, velocity: Float64Array, random: Random): number;
}

/** Equation 2.20 or 2.21. The draws come in opposite pairs, which cancels the noise of either form where g is flat. */
export function estimatedDrift(density: Density, form: 'gradient' | 'stein', innerDraws: number): Drift {
  const { dimension } = density;
  const [noise, probe, term] = [0, 1, 2].map(() => new Float64Array(dimension));
  const hasGradient = form === 'gradient';
  return {
    operations: innerDraws * (density.operations + 30 * dimension),
    at(point, time, velocity, random): number {
      const reach = Math.sqrt(1 - time);
      const average = new WeightedMean(velocity);
      for (let draw = 0; draw < innerDraws; draw++) {
        for (let axis = 0; axis < dimension; axis++) {
          noise[axis] = draw % 2 === 0 ? random.normal() : -noise[axis];
          probe[axis] = point[axis] + reach * noise[axis];
        }
        const height = hasGradient ? usableLogDensity(density, probe, term) : density.logDensity(probe);
        if (!Number.isFinite(height)) continue;
        for (let axis = 0; axis < dimension; axis++)
          term[axis] = hasGradient ? term[axis] + probe[axis] : noise[axis] / reach;
        average.add(height + dot(probe, probe) / 2, term);
      }
      return average.effectiveCount;
    },
  };
}

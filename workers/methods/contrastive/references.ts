/** The distributions r that a posterior's generator is contrasted with, in the whitened coordinates of each observation. */
import type { Density } from '../../numeric/density.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { normals } from '../implicit/rounds.ts';
import { densityIn, type Frame, into } from '../sampling/frame/frame.ts';

/** The generator's running moments, [observations, dimension] each. */
export type Moments = Record<'means' | 'variances', Float64Array>;

export interface Reference {
  /** Of one `score`. */
  operations: number;
  /** One point for each case, [cases, dimension]. */
  draw(cases: Int32Array, moments: Moments, random: Random): Float32Array;
  /** Writes the gradient of log r. */
  score(point: Float64Array, observation: number, moments: Moments, gradient: Float64Array): void;
}

/** @param positions draws from the prior, [draws, dimension] */
export function priorReference(prior: Density, positions: Float64Array, frames: Frame[]): Reference {
  const { dimension } = prior;
  const densities = frames.map((frame) => densityIn(frame, prior));
  return {
    operations: densities[0].operations,
    draw(cases, _, random): Float32Array {
      const points = new Float32Array(cases.length * dimension);
      for (let row = 0; row < cases.length; row++) {
        const position = rowOf(positions, dimension, random.integer(positions.length / dimension));
        points.set(into(frames[cases[row]], position), row * dimension);
      }
      return points;
    },
    score: (point, observation, _, gradient) => void densities[observation].logDensity(point, gradient),
  };
}

/**
 * A Gaussian with the generator's own moments, which leaves the estimator only the shape to learn: the adaptive contrast of
 * Mescheder, Nowozin and Geiger, "Adversarial Variational Bayes".
 */
export function adaptiveReference(dimension: number): Reference {
  return {
    operations: dimension,
    draw(cases, { means, variances }, random): Float32Array {
      const points = normals(random, cases.length * dimension);
      for (let row = 0; row < cases.length; row++) {
        for (let axis = 0; axis < dimension; axis++) {
          const [place, moment] = [row * dimension + axis, cases[row] * dimension + axis];
          points[place] = means[moment] + Math.sqrt(variances[moment]) * points[place];
        }
      }
      return points;
    },
    score(point, observation, { means, variances }, gradient): void {
      for (let axis = 0, moment = observation * dimension; axis < dimension; axis++, moment++)
        gradient[axis] = (means[moment] - point[axis]) / variances[moment];
    },
  };
}

/** Few enough to follow the generator, and enough that the estimator's task holds still. */
const REMEMBERED_DRAWS = 2000;

export function track({ means, variances }: Moments, point: Float64Array, observation: number): void {
  for (let axis = 0, moment = observation * point.length; axis < point.length; axis++, moment++) {
    const offset = point[axis] - means[moment];
    means[moment] += offset / REMEMBERED_DRAWS;
    variances[moment] += (offset ** 2 - variances[moment]) / REMEMBERED_DRAWS;
  }
}

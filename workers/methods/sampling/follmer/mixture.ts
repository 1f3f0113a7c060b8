/** The drift of a Gaussian mixture in closed form: equations 2.13 to 2.15, rearranged so that nothing is over 1 - t. */
import type { GaussianComponent } from '../../../../shared/contracts/methods/follmer.ts';
import { symmetricEigen } from '../../../numeric/eigen.ts';
import { gram, multiplyTransposed, multiplyVector } from '../../../numeric/linear-algebra.ts';
import { sum } from '../../../numeric/statistics.ts';
import { lowerFactor } from '../frame/curvature.ts';
import type { Mode } from '../frame/fit.ts';
import { roundFrame } from '../frame/frame.ts';
import type { Drift } from './drift.ts';
import { WeightedMean } from './weighted-mean.ts';

/** A component along its own principal axes, where every matrix of the formula is diagonal. */
interface Component {
  logShare: number;
  mean: Float64Array;
  variances: Float64Array;
  /** [dimension, dimension], an axis in each row. Absent if they are the coordinates. */
  axes?: Float64Array;
}

export function modesOf(mixture: GaussianComponent[]): Mode[] {
  const total = sum(mixture.map(({ weight = 1 }) => weight));
  return mixture.map(({ weight = 1, mean, variance = 1, covariance }) => {
    const [centre, share] = [Float64Array.from(mean), weight / total];
    if (!covariance) return { ...roundFrame(centre, Math.sqrt(variance)), share };
    const matrix = Float64Array.from(covariance.flat());
    return { centre, factor: lowerFactor(matrix, mean.length), share };
  });
}

export function componentOf({ centre, factor, share }: Mode): Component {
  const size = centre.length;
  const logShare = Math.log(share);
  if (factor.every((value, index) => value === 0 || index % (size + 1) === 0))
    return { logShare, mean: centre, variances: centre.map((_, axis) => factor[axis * (size + 1)] ** 2) };
  const { values, vectors } = symmetricEigen(gram(factor, size), size);
  const variances = values.map((value) => Math.max(value, Number.EPSILON * values[0]));
  return { logShare, mean: multiplyVector(vectors, centre), variances, axes: vectors };
}

export function exactDrift(modes: Mode[]): Drift {
  const components = modes.map(componentOf);
  const dimension = modes[0].centre.length;
  const own = new Float64Array(dimension);

  /** Writes the component's own drift into `own`, and gives its log weight. */
  function weigh({ logShare, mean, variances, axes }: Component, point: Float64Array, time: number): number {
    const local = axes ? multiplyVector(axes, point) : point;
    let exponent = 0;
    let determinant = 1;
    for (let axis = 0; axis < dimension; axis++) {
      const excess = variances[axis] - 1;
      const blend = 1 + time * excess;
      own[axis] = (mean[axis] + excess * local[axis]) / blend;
      exponent += own[axis] * local[axis] + (mean[axis] * (local[axis] - time * mean[axis])) / blend;
      determinant *= blend;
      // One logarithm serves many axes, as long as their product stays in range.
      if (axis === dimension - 1 || determinant < 1e-100 || determinant > 1e100) {
        exponent -= Math.log(determinant);
        determinant = 1;
      }
    }
    if (axes) own.set(multiplyTransposed(axes, own));
    return logShare + exponent / 2;
  }

  return {
    operations: sum(components.map(({ axes }) => 40 + 10 * dimension + (axes ? 200 + 3 * axes.length : 0))),
    at(point, time, velocity): number {
      const average = new WeightedMean(velocity);
      for (const component of components) average.add(weigh(component, point, time), own);
      return 0;
    },
  };
}

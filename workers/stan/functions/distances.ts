/** Distances between points, and the covariance that falls with them. */
import { spend } from '../limits.ts';
import { divide, sqrt, square, subtract, sum } from '../tape/arithmetic.ts';
import { demand } from '../tape/control.ts';
import { type Kernel, POSITIVE } from '../tape/operations.ts';
import { apply } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { type Container, isScalar, itemsOf, requireSameShape, type Value } from '../values.ts';
import type { Builtin } from './contract.ts';
import { asMatrix, matrixOf, rowsOf } from './matrices.ts';

function squaredDistance(from: Real[], to: Real[]): Real {
  requireSameShape([from.length], [to.length], 'The two points');
  spend(from.length);
  return sum(from.map((coordinate, axis) => square(subtract(coordinate, to[axis]))));
}

/** Of a squared distance, a magnitude and a length scale. As one kernel, it is shared between equal distances. */
const SQUARED_EXPONENTIAL: Kernel = {
  evaluate(x, slopes): number {
    const precision = 1 / (x[2] * x[2]);
    const covariance = x[1] * x[1] * Math.exp(-0.5 * x[0] * precision);
    slopes[0] = -0.5 * covariance * precision;
    slopes[1] = (2 * covariance) / x[1];
    slopes[2] = (covariance * x[0] * precision) / x[2];
    return covariance;
  },
};

function squaredExponential(args: Value[]): Container {
  const [magnitude, lengths] = args.slice(-2) as [Real, Value];
  demand(magnitude, POSITIVE, 'The magnitude of gp_exp_quad_cov');
  for (const length of itemsOf(lengths)) demand(length, POSITIVE, 'The length scale of gp_exp_quad_cov');
  const [from, to = from] = args.slice(0, -2).map((points) => {
    const rows = rowsOf(asMatrix(points, { base: 'real', arrays: 1 }));
    return isScalar(lengths) ? rows : rows.map((point) => inUnits(point, lengths.items));
  });
  return matrixOf(from.length, to.length, (row, column) =>
    apply(SQUARED_EXPONENTIAL, [squaredDistance(from[row], to[column]), magnitude, isScalar(lengths) ? lengths : 1]),
  );
}

function inUnits(point: Real[], units: Real[]): Real[] {
  requireSameShape([point.length], [units.length], 'A point and the length scales');
  return point.map((coordinate, axis) => divide(coordinate, units[axis]));
}

export const DISTANCES = {
  squared_distance: ([from, to]) => squaredDistance(itemsOf(from), itemsOf(to)),
  distance: ([from, to]) => sqrt(squaredDistance(itemsOf(from), itemsOf(to))),
  gp_exp_quad_cov: squaredExponential,
} satisfies Record<string, Builtin>;

/** Expectation maximisation, which gives a density to a prior that can only be drawn from. */
import type { GaussianMixture } from '../../networks/gaussian-mixture.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { argMax, sum, variance } from '../../numeric/statistics.ts';

/** How many draws a mixture should be fitted to. */
export const FITTED_DRAWS = 4000;

const ROUNDS = 40;
/** As a share of the draws' variance, so that no component shrinks onto one draw. */
const LEAST_VARIANCE = 1e-4;
/** Keeps a component that has lost all its draws defined. */
const LEAST_MEMBERSHIP = 1e-12;

interface Component {
  share: number;
  means: number[];
  stds: number[];
}

/** @param points [draws, dimension] */
export function fitMixture(points: Float32Array, dimension: number, count: number): GaussianMixture {
  const axes = Array.from({ length: dimension }, (_, axis) => Float64Array.from(takeColumn(points, dimension, axis)));
  const floors = axes.map((values) => LEAST_VARIANCE * variance(values) + Number.EPSILON);
  const componentsOf = (memberships: Float64Array[]): Component[] =>
    memberships.map((own) => weightedComponent(axes, own, floors));
  let components = componentsOf(slices(axes[argMax(floors)], count));
  for (let round = 0; count > 1 && round < ROUNDS; round++) components = componentsOf(membershipsIn(components, axes));
  return {
    logShares: Float32Array.from(components, ({ share }) => Math.log(share)),
    means: Float32Array.from(components.flatMap(({ means }) => means)),
    logStds: Float32Array.from(components.flatMap(({ stds }) => stds.map(Math.log))),
  };
}

/** The start: equal slices along one axis. */
function slices(values: Float64Array, count: number): Float64Array[] {
  const order = Int32Array.from(values.keys()).sort((first, second) => values[first] - values[second]);
  const memberships = Array.from({ length: count }, () => new Float64Array(values.length));
  for (const [rank, draw] of order.entries()) memberships[Math.floor((rank * count) / order.length)][draw] = 1;
  return memberships;
}

function weightedComponent(axes: Float64Array[], memberships: Float64Array, floors: number[]): Component {
  const total = sum(memberships);
  const average = (values: Float64Array, centre: number, isSquared: boolean): number => {
    let result = 0;
    for (let draw = 0; draw < values.length; draw++) {
      const gap = values[draw] - centre;
      result += memberships[draw] * (isSquared ? gap * gap : gap);
    }
    return result / total;
  };
  const means = axes.map((values) => average(values, 0, false));
  const stds = axes.map((values, axis) => Math.sqrt(average(values, means[axis], true) + floors[axis]));
  return { share: total / memberships.length, means, stds };
}

/** [components][draws] */
function membershipsIn(components: Component[], axes: Float64Array[]): Float64Array[] {
  const table = components.map((component) => logJoint(component, axes));
  for (let draw = 0; draw < axes[0].length; draw++) {
    const largest = Math.max(...table.map((own) => own[draw]));
    const odds = table.map((own) => Math.exp(own[draw] - largest) + LEAST_MEMBERSHIP);
    const total = sum(odds);
    for (const [index, own] of table.entries()) own[draw] = odds[index] / total;
  }
  return table;
}

function logJoint({ share, means, stds }: Component, axes: Float64Array[]): Float64Array {
  const logs = new Float64Array(axes[0].length).fill(Math.log(share) - sum(stds.map(Math.log)));
  for (const [axis, values] of axes.entries()) {
    for (let draw = 0; draw < logs.length; draw++) logs[draw] -= 0.5 * ((values[draw] - means[axis]) / stds[axis]) ** 2;
  }
  return logs;
}

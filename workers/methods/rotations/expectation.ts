/** The E step of KSD-EM: from each row to its component, and to the rotation behind its noise. */
import { multiplyVector } from '../../numeric/linear-algebra.ts';
import { rowsWhere, takeRows } from '../../numeric/rows.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Design, KernelCloud } from './estimator.ts';
import { type Cloud, dimensionOf, pointsOf } from './group.ts';
import { toShares } from './laws.ts';
import { type Component, logJointsOf, posteriorMatrix } from './mixture.ts';

export interface Measurements extends Cloud {
  /** κ. Absent for exact measurements. */
  noiseConcentration?: number;
}

/** The rotations among which a component's true ones are sought. Without noise, they are the rows themselves. */
export interface Support {
  points: Float64Array;
  logVolumes: Float64Array;
  design: Design;
  kernelConcentration: number;
}

/** Gets the posterior probability that a row is from a component, at one of its nodes. */
export type Visitor = (row: number, component: number, node: number, probability: number) => void;

/** The posterior of all rows, for one component. */
export interface Pooled {
  share: number;
  /** The nodes that have any weight. */
  kept: Int32Array;
  cloud: KernelCloud;
  design: Design;
}

const NEGLIGIBLE = 1e-10;

export function visitPosterior(data: Measurements, components: Component[], supports: Support[], visit: Visitor): void {
  const { size, noiseConcentration } = data;
  const logJoints = components.length > 1 ? logJointsOf(components, size, noiseConcentration) : undefined;
  for (const [row, point] of pointsOf(data).entries()) {
    const memberships = logJoints?.(point) ?? new Float64Array(1);
    toShares(memberships);
    for (const [component, membership] of memberships.entries()) {
      if (membership < NEGLIGIBLE) continue;
      if (noiseConcentration === undefined) {
        visit(row, component, row, membership);
        continue;
      }
      const { points, logVolumes } = supports[component];
      const shares = multiplyVector(points, posteriorMatrix(components[component].matrix, point, noiseConcentration));
      for (let node = 0; node < shares.length; node++) shares[node] += logVolumes[node];
      toShares(shares);
      for (let node = 0; node < shares.length; node++)
        if (shares[node] > NEGLIGIBLE) visit(row, component, node, membership * shares[node]);
    }
  }
}

export function poolPosterior(data: Measurements, components: Component[], supports: Support[]): Pooled[] {
  const { size, weights } = data;
  const masses = supports.map(({ logVolumes }) => new Float64Array(logVolumes.length));
  visitPosterior(data, components, supports, (row, component, node, probability) => {
    masses[component][node] += weights[row] * probability;
  });
  return supports.map(({ points, design, kernelConcentration }, component) => {
    const own = masses[component];
    const share = sum(own);
    const kept = rowsWhere(own.length, (node) => own[node] > 0);
    const shares = takeRows(own, 1, kept).map((mass) => mass / share);
    const jacobians = takeRows(design.jacobians, dimensionOf(size) * design.parameters, kept);
    const cloud = { size, points: takeRows(points, size * size, kept), weights: shares, kernelConcentration };
    return { share, kept, cloud, design: { ...design, jacobians } };
  });
}

// KSD-EM. The paper's M step compares a posterior with itself, so it never moves. This one fits each component, by its
// kernel Stein discrepancy, to the pooled posterior of the rows, whose fixed point is the truth.
import { solveWithFactor } from '../../numeric/linear-algebra.ts';
import { concatenate } from '../../numeric/rows.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { mean, sum } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { emCovariance } from './em-covariance.ts';
import { designOf, equationsOf, withKernel } from './estimator.ts';
import { type Measurements, type Pooled, poolPosterior, type Support } from './expectation.ts';
import { determinedFactor, type Estimate } from './fit-law.ts';
import { effectiveCount, pointsOf } from './group.ts';
import { toShares } from './laws.ts';
import { type Component, logJointsOf, type Packed, unpack } from './mixture.ts';
import { startMixture } from './mixture-start.ts';
import { atOnce } from './pair-sums.ts';
import { nodesAround } from './von-mises-fisher.ts';

export interface EmSettings {
  components?: number;
  nodes: number;
  steps: number;
  kernelConcentration?: number;
}

/** Its components are in falling order of their shares. */
export interface FittedMixture extends Estimate<Component[]> {
  steps: number;
  /** Whether it came to rest, at a point to which it would return. */
  isSettled: boolean;
  /** The least, among the components, of 1 / Σ weight² over their nodes. */
  effectiveNodes: number;
}

/** EM stops when a step changes the log densities of some rows by this much, as a root mean square. */
const REST = { change: 5e-4, rows: 64 };

export async function fitMixture(data: Measurements, settings: EmSettings, driver: Driver): Promise<FittedMixture> {
  const { size, noiseConcentration } = data;
  const start = await startMixture(data, settings.components, driver.stage('start', 0.1));
  const supports = supportsOf(data, unpack(start, size), settings);
  const points = pointsOf(data);
  const probes = Array.from(drawSubset(driver.random('probes'), points.length, REST.rows), (row) => points[row]);
  const probe = (packed: Packed): Float64Array =>
    Float64Array.from(probes.map(logJointsOf(unpack(packed, size), size, noiseConcentration)), toShares);

  const last = await driver.stage('em', 0.8).run({
    steps: settings.steps,
    init: () => ({ packed: start, logDensities: probe(start), steps: Int32Array.of(0), change: Float64Array.of(0) }),
    step(before, index) {
      const packed = concatenate(poolPosterior(data, unpack(before.packed, size), supports).map(maximise));
      const logDensities = probe(packed);
      const change = Math.sqrt(mean(logDensities.map((value, row) => (value - before.logDensities[row]) ** 2)));
      const state = { packed, logDensities, steps: Int32Array.of(index + 1), change: Float64Array.of(change) };
      return { state, metrics: { change }, converged: change < REST.change };
    },
  });

  const components = unpack(last.packed, size);
  const pooled = poolPosterior(data, components, supports);
  const { covariance, isStable } = await emCovariance(
    data,
    { components, supports, pooled },
    driver.stage('intervals', 0.1),
  );
  const order = [...components.keys()].sort((first, second) => components[second].share - components[first].share);
  return {
    at(shift): Component[] {
      const moved = unpack(
        last.packed.map((value, index) => value + (shift?.[index] ?? 0)),
        size,
      );
      return order.map((index) => moved[index]);
    },
    covariance,
    steps: last.steps[0],
    isSettled: isStable && last.change[0] < REST.change,
    effectiveNodes: Math.min(...pooled.map(({ cloud }) => effectiveCount(cloud.weights))),
  };
}

/** The start is fitted to the noisy rows, so its nodes cover the narrower truth. */
function supportsOf(data: Measurements, start: Component[], settings: EmSettings): Support[] {
  const { size, points, weights } = data;
  const memberships = pointsOf(data).map(logJointsOf(start, size));
  for (const own of memberships) toShares(own);
  const rows = { points, logVolumes: new Float64Array(weights.length), design: designOf(data) };
  return start.map(({ matrix }, component) => {
    const masses = weights.map((weight, row) => weight * memberships[row][component]);
    const total = sum(masses);
    const members = { size, points, weights: masses.map((mass) => mass / total) };
    const { kernelConcentration } = withKernel(members, settings.kernelConcentration);
    if (data.noiseConcentration === undefined) return { ...rows, kernelConcentration };
    const nodes = nodesAround(matrix, settings.nodes);
    return { ...nodes, design: designOf({ size, points: nodes.points }), kernelConcentration };
  });
}

function maximise({ cloud, design, share }: Pooled): Float64Array {
  const equations = atOnce(equationsOf(cloud, design));
  return Float64Array.of(...solveWithFactor(determinedFactor(equations), equations.pull), share);
}

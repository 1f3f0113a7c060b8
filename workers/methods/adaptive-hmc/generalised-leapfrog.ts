/** The integrator of Girolami and Calderhead, "Riemann manifold Langevin and Hamiltonian Monte Carlo methods". */
import type { Evaluating } from '../markov/contract.ts';
import { hamiltonianSlope, type Manifold, type Site } from './manifold.ts';

const MOST_ITERATIONS = 20;
/** In the metric's own lengths, so it means the same in the neck of a funnel as at its mouth. */
const TOLERANCE = 1e-6;
/** How many tolerances from its start the reversed step may end. */
const RETURN_SLACK = 100;

export interface Phase {
  site: Site;
  momentum: Float64Array;
}

/**
 * Undefined unless its implicit equations are solved, and solved again on the way back. A step that cannot be undone
 * breaks detailed balance, and biases the draws with no sign in the acceptance rate.
 */
export function* generalisedLeapfrog(
  manifold: Manifold,
  start: Phase,
  stepSize: number,
  tolerance = TOLERANCE,
): Evaluating<Phase | undefined> {
  const forth = yield* implicitPart(manifold, start, stepSize, tolerance);
  const site = forth && (yield* manifold.siteAt(forth.point));
  if (!forth || !site) return undefined;
  const end = { site, momentum: plus(forth.halfway, -stepSize / 2, hamiltonianSlope(site, forth.halfway)) };
  const back = yield* implicitPart(manifold, end, -stepSize, tolerance);
  if (!back) return undefined;
  const { metric, point } = start.site;
  const miss = metric.length(plus(back.point, -1, point)) + metric.dualLength(plus(back.halfway, -1, forth.halfway));
  return miss < RETURN_SLACK * tolerance ? end : undefined;
}

/** The momentum after half a step, and the point after a whole one. */
function* implicitPart(
  manifold: Manifold,
  { site, momentum }: Phase,
  stepSize: number,
  tolerance: number,
): Evaluating<{ halfway: Float64Array; point: Float64Array } | undefined> {
  const halfway = halfKick(site, momentum, stepSize, tolerance);
  if (!halfway) return undefined;
  const velocity = site.metric.velocity(halfway);
  const midpoint = plus(site.point, stepSize / 2, velocity);
  let point = plus(site.point, stepSize, velocity);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const metric = yield* manifold.metricAt(point);
    if (!metric) break;
    const next = plus(midpoint, stepSize / 2, metric.velocity(halfway));
    if (site.metric.length(plus(next, -1, point)) < tolerance) return { halfway, point: next };
    point = next;
  }
  return undefined;
}

function halfKick(site: Site, momentum: Float64Array, stepSize: number, tolerance: number): Float64Array | undefined {
  let halfway = momentum;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const next = plus(momentum, -stepSize / 2, hamiltonianSlope(site, halfway));
    if (site.metric.dualLength(plus(next, -1, halfway)) < tolerance) return next;
    halfway = next;
  }
  return undefined;
}

function plus(base: Float64Array, factor: number, direction: Float64Array): Float64Array {
  const result = new Float64Array(base.length);
  for (let axis = 0; axis < base.length; axis++) result[axis] = base[axis] + factor * direction[axis];
  return result;
}

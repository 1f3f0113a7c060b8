/** Plain SVGD in which one step size serves all particles, so that each step is one smooth map of the whole space. */
import type { Density } from '../../../numeric/density.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import type { Work } from '../../../numeric/minimise.ts';
import { type Snapshot, snapshotOf, steinDirection } from './direction.ts';
import { moved, type Swarm } from './swarm.ts';

/** With the direction of the last step, and its size as [1]. */
export type Leaders = Swarm & { direction: Float64Array; stepSize: Float64Array };

export interface Move {
  snapshot: Snapshot;
  direction: Float64Array;
  stepSize: number;
}

/** In whitened units, along any axis. */
const LONGEST_MOVE = 0.5;
const RECOVERY = 1.2;

export function asLeaders(swarm: Swarm, stepSize: number): Leaders {
  return { ...swarm, direction: new Float64Array(swarm.positions.length), stepSize: Float64Array.of(stepSize) };
}

/** The step is halved when the leaders turn back, as they do where the target is too sharp for it, and then recovers. */
export function planMove(
  leaders: Leaders,
  dimension: number,
  options: { stepSize: number; bandwidthScale: number },
): Move {
  const snapshot = snapshotOf({ ...leaders, dimension }, options.bandwidthScale);
  const direction = steinDirection(snapshot);
  const fastest = direction.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const wanted = leaders.stepSize[0] * (dot(direction, leaders.direction) < 0 ? 0.5 : RECOVERY);
  return { snapshot, direction, stepSize: Math.min(wanted, options.stepSize, LONGEST_MOVE / fastest) };
}

export function* makeMove(density: Density, leaders: Leaders, { direction, stepSize }: Move): Work<Leaders> {
  return { ...(yield* moved(density, leaders, direction, stepSize)), direction, stepSize: Float64Array.of(stepSize) };
}

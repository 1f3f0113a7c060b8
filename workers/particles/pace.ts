import type { Architecture } from '../networks/architecture.ts';

/** How a run of updates is cut into the steps of an iteration. */
export interface Pace {
  steps: number;
  /** A multiple of `updatesPerCall`. */
  updatesPerStep: number;
  updatesPerCall: number;
}

/** Work is counted in multiplications of the forward pass. This much takes about a tenth of a second. */
const WORK_PER_STEP = 2e9;
/** The element-wise passes over an activation, and those over a weight, as multiplications. */
const WORK_PER_UNIT = 50;
const WORK_PER_WEIGHT = 25;
/** The fixed cost of an update's nodes. */
const WORK_PER_UPDATE = 2e6;
const MOST_UPDATES_PER_CALL = 8;
/** Each unrolled update takes up to 50 ms to compile, which this many calls, or this much work, repays. */
const REPAYING = { calls: 300, work: 4e10 };

export function workOfUpdate(
  { weightCount, unitCount, multiplications }: Architecture,
  particles: number,
  batchSize: number,
): number {
  const perRow = multiplications + WORK_PER_UNIT * unitCount;
  return WORK_PER_UPDATE + particles * (batchSize * perRow + WORK_PER_WEIGHT * weightCount);
}

/**
 * About `leastSteps` steps, or more if each would take long. It goes by an estimate and never by a clock, so that a
 * seed gives one result on every machine.
 */
export function choosePace(updates: number, workPerUpdate: number, leastSteps: number): Pace {
  const longest = Math.max(1, Math.floor(Math.min(updates / leastSteps, WORK_PER_STEP / workPerUpdate)));
  const updatesPerStep = longest - (longest % Math.min(MOST_UPDATES_PER_CALL, longest));
  const repaid = updates * Math.max(1 / REPAYING.calls, workPerUpdate / REPAYING.work);
  let updatesPerCall = Math.max(1, Math.min(MOST_UPDATES_PER_CALL, Math.floor(repaid)));
  while (updatesPerStep % updatesPerCall !== 0) updatesPerCall--;
  return { steps: Math.ceil(updates / updatesPerStep), updatesPerStep, updatesPerCall };
}

/** Whether step `index` is one of `count` that are spread evenly over `steps`. The last always is. */
export function isMilestone(index: number, steps: number, count: number): boolean {
  return Math.floor(((index + 1) * count) / steps) > Math.floor((index * count) / steps);
}

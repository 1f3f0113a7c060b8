/** How one hypothesis scores a row, and learns from it. */
import type { FilterSettings } from '../../../shared/contracts/changepoints.ts';
import { type Belief, type Cases, conjugateUpdate, type Surprise, surpriseOf } from './belief.ts';
import { type Equation, equationOf, inUnits } from './regressors.ts';
import { robustUpdate } from './robust-update.ts';
import type { Hypothesis, Scene, Segment } from './state.ts';

const STEPS = 3;
const TOLERANCE = 0.02;
/** The step of the finite difference in `betaParameters`. */
export const NUDGE = 1e-4;

/** A row as a hypothesis sees it. */
export interface Reading {
  /** [series] */
  equations: Equation[];
  /** [groups] */
  cases: Cases[];
}

export function read(hypothesis: Hypothesis, scene: Scene, settings: FilterSettings): Reading {
  const { values } = scene.moment;
  const equations = hypothesis.counts.map((_, series) => equationOf(hypothesis, series, scene, settings));
  const cases = settings.groups.map((group) =>
    group.map((series) => {
      const value = values[series];
      return value === null
        ? null
        : { regressors: equations[series].regressors, value: inUnits(value, equations[series]) };
    }),
  );
  return { equations, cases };
}

/** @param omitted [series] */
export function without(reading: Reading, omitted: boolean[], groups: number[][]): Reading {
  if (!omitted.includes(true)) return reading;
  const cases = reading.cases.map((own, group) => own.map((one, at) => (omitted[groups[group][at]] ? null : one)));
  return { ...reading, cases };
}

/**
 * One for each group.
 * @param units [series]: those in which the densities are to be
 */
export function surprisesOf(
  { beliefs }: Hypothesis,
  reading: Reading,
  units: number[],
  groups: number[][],
): Surprise[] {
  return beliefs.map((belief, group) => {
    const cases = reading.cases[group];
    const surprise = surpriseOf(belief, cases);
    for (let index = 0; index < cases.length; index++) {
      const series = groups[group][index];
      if (cases[index]) surprise.logDeterminant += 2 * Math.log(reading.equations[series].unit / units[series]);
    }
    return surprise;
  });
}

/**
 * Measures each column from its first value in the segment, so that a jump of any size leaves the prior near the data.
 * @returns whether a frame was set
 */
export function anchor({ frames }: Hypothesis, { moment, scales }: Scene): boolean {
  let hasChanged = false;
  for (let column = 0; column < frames.length; column++) {
    const centre = moment.values[column];
    if (frames[column] || centre === null) continue;
    frames[column] = { centre, scale: scales[column], row: moment.row };
    hasChanged = true;
  }
  return hasChanged;
}

export function tally({ counts, means }: Hypothesis, { values }: Scene['moment']): void {
  for (let series = 0; series < counts.length; series++) {
    const value = values[series];
    if (value !== null) means[series] += (value - means[series]) / ++counts[series];
  }
}

/**
 * A young segment is refitted to all its rows. After `window` rows its belief is firm, and serves as the prior of the
 * next row alone, so that the cost of a row does not grow.
 */
export function learn(hypothesis: Hypothesis, cases: Cases[], priors: Belief[], beta: number, window: number): void {
  if (hypothesis.rows && hypothesis.rows[0].length >= window) hypothesis.rows = null;
  const { rows, beliefs, nudged } = hypothesis;
  rows?.forEach((own, group) => void own.push(cases[group]));
  const update = (belief: Belief, group: number, ownBeta: number): Belief => {
    if (!cases[group].some(Boolean)) return belief;
    if (ownBeta === 0) return conjugateUpdate(belief, cases[group]);
    // A finite difference needs both its sides to take the same steps.
    const ascent = { beta: ownBeta, steps: STEPS, tolerance: nudged ? Number.NEGATIVE_INFINITY : TOLERANCE };
    return robustUpdate(belief, rows ? priors[group] : belief, rows ? rows[group] : [cases[group]], ascent);
  };
  hypothesis.beliefs = beliefs.map((belief, group) => update(belief, group, beta));
  hypothesis.nudged = nudged?.map((belief, group) => update(belief, group, beta + NUDGE)) ?? null;
}

/** [series], in their own units. */
export function noiseStdsOf({ beliefs, frames }: Hypothesis, scales: number[], groups: number[][]): number[] {
  return groups.flatMap((group, index) => {
    const { shape, rate } = beliefs[index];
    return group.map((series) => Math.sqrt(rate / shape) * (frames[series]?.scale ?? scales[series]));
  });
}

export function segmentOf(hypothesis: Hypothesis, scales: number[], groups: number[][]): Segment {
  const { start, label, model, previous, counts } = hypothesis;
  const means = hypothesis.means.map((mean, series) => (counts[series] > 0 ? mean : null));
  return { start, label, model, means, noiseStds: noiseStdsOf(hypothesis, scales, groups), previous };
}

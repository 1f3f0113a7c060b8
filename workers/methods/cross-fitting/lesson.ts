import { assignFolds, splitFold } from '../../numeric/folds.ts';
import type { Random } from '../../numeric/random.ts';
import { takeRows } from '../../numeric/rows.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { mean, variance } from '../../numeric/statistics.ts';
import type { Mixture } from '../../predictive/mixture.ts';
import type { HeldOutFold, Inputs, Posterior, Problem } from '../contract.ts';

/** How answers in standard units become the target's own, or how many classes there are. It is JSON. */
export type Head = { task: 'regression'; centre: number; scale: number } | { task: 'classification'; classes: number };

/** A problem with one target, whose rows are dealt into folds that every model of it shares. */
export interface Lesson {
  problem: Problem;
  head: Head;
  /** [rows]: the standardised target, or the label. */
  observed: Float64Array;
  /** The variance, in standard units, that rounding the target adds. No model may claim less noise. */
  leastNoise: number;
  /** [rows] */
  foldOf: Int32Array;
  folds: { training: Int32Array; heldOut: Int32Array }[];
  /** How many of the first folds keep their models, for permutation importance. */
  kept: number;
}

/** A model of a lesson, with an answer for every row, in order, from a part that did not see it. */
export interface CrossFit {
  posterior: Posterior;
  answers: Mixture;
  /** The lesson's kept folds. */
  folds: HeldOutFold[];
}

/** Each kept model makes the checkpoint larger, so there are only enough to answer for about this many rows. */
const KEPT = { rows: 250, mostFolds: 3 };

/** Well above the rounding error of float32 inputs. */
const LEAST_NOISE = 1e-10;

/** Makes `wanted` folds, or as many as there are rows or groups. `rounding` is a variance in the target's units. */
export function makeLesson(problem: Problem, wanted: number, random: Random, rounding = 0): Lesson {
  const { inputs, outcome } = problem;
  const groupCount = new Set(problem.groups).size;
  // A single group cannot be kept together and still leave rows to train on.
  const groups = groupCount > 1 ? problem.groups : undefined;
  const count = Math.min(wanted, groups ? groupCount : inputs.rows);
  const strata = outcome.task === 'classification' ? outcome.labels : undefined;
  const foldOf = assignFolds(inputs.rows, count, random, { strata, groups });
  const kept = Math.min(count, KEPT.mostFolds, Math.ceil((KEPT.rows * count) / inputs.rows));
  const shared = { problem, kept, foldOf, folds: Array.from({ length: count }, (_, fold) => splitFold(foldOf, fold)) };
  if (outcome.task === 'classification') {
    const head: Head = { task: 'classification', classes: outcome.classes };
    return { ...shared, head, observed: new Float64Array(outcome.labels), leastNoise: LEAST_NOISE };
  }
  const centre = mean(outcome.values);
  const scale = Math.sqrt(variance(outcome.values)) || Math.abs(centre) || 1;
  return {
    ...shared,
    head: { task: 'regression', centre, scale },
    observed: outcome.values.map((value) => (value - centre) / scale),
    leastNoise: LEAST_NOISE + rounding / scale ** 2,
  };
}

/** How many numbers a model gives for a row: one for a target or for two classes, and otherwise one for each class. */
export function outputsOf(head: Head): number {
  return head.task === 'classification' && head.classes !== 2 ? head.classes : 1;
}

/** The label that an output stands for. */
export function labelOf(output: number, outputs: number): number {
  return outputs === 1 ? 1 : output;
}

export function takeInputs({ width, values }: Inputs, rows: Int32Array): Inputs {
  return { rows: rows.length, width, values: takeRows(values, width, rows) };
}

export function takeProblem(problem: Problem, rows: Int32Array): Problem {
  const { inputs, outcome, groups } = problem;
  if (rows.length === inputs.rows) return problem;
  return {
    ...problem,
    inputs: takeInputs(inputs, rows),
    groups: groups && takeRows(groups, 1, rows),
    outcome:
      outcome.task === 'regression'
        ? { ...outcome, values: takeRows(outcome.values, outcome.targets, rows) }
        : { ...outcome, labels: takeRows(outcome.labels, 1, rows) },
  };
}

/** At most `most` of the rows, chosen at random and in their order. */
export function sampleOf(rows: Int32Array, most: number, random: Random): Int32Array {
  return rows.length <= most ? rows : takeRows(rows, 1, drawSubset(random, rows.length, Math.floor(most)));
}

export function everyRow(rows: number): Int32Array {
  return new Int32Array(rows).map((_, row) => row);
}

import type { Span } from '../features/encoder.ts';
import type { Inputs, Problem } from '../methods/contract.ts';
import type { Random } from '../numeric/random.ts';
import { takeColumn } from '../numeric/rows.ts';
import { drawSubset } from '../numeric/sampling.ts';
import { countBelow, sum, variance } from '../numeric/statistics.ts';
import { subProblem } from './splits.ts';

const MOST_ROWS = 3000;

/**
 * For each feature, the share of a target's variation that it explains alone, by any curve: rows are put in the
 * feature's order and each is compared with the next (after Chatterjee, "A new coefficient of correlation").
 * With several targets it is the largest share.
 * @param spans undefined for a feature that is not to be measured, which gets 0
 */
export function associations(problem: Problem, spans: (Span | undefined)[], random: Random): number[] {
  const sample = drawSubset(random, problem.inputs.rows, MOST_ROWS);
  // Shuffled, so that rows with equal values are not left in the file's order, which may be the target's.
  const shuffled = random.permutation(sample.length).map((index) => sample[index]);
  const { inputs, outcome } = subProblem(problem, shuffled);
  const meters =
    outcome.task === 'classification'
      ? [classMeter(outcome.labels, outcome.classes)]
      : Array.from({ length: outcome.targets }, (_, target) =>
          rankMeter(takeColumn(outcome.values, outcome.targets, target)),
        );
  return spans.map((span) => {
    if (!span) return 0;
    const order = orderBy(inputs, span, problem.continuous);
    return Math.max(...meters.map((explained) => explained(order)));
  });
}

type Meter = (order: number[]) => number;

/** A perfect order still changes class once for each class. With few changes to expect, that would prove nothing. */
const LEAST_EXPECTED_CHANGES = 12;

function classMeter(labels: Int32Array, classes: number): Meter {
  const counts = new Float64Array(classes);
  for (const label of labels) counts[label]++;
  const unavoidable = counts.filter((count) => count > 0).length - 1;
  const expected = labels.length - sum(counts.map((count) => count * count)) / labels.length - unavoidable;
  return (order) => {
    const changes = order.filter((row, index) => index > 0 && labels[row] !== labels[order[index - 1]]).length;
    return expected < LEAST_EXPECTED_CHANGES ? 0 : 1 - (changes - unavoidable) / expected;
  };
}

/** On ranks, so that a few large values do not decide. */
function rankMeter(values: Float64Array): Meter {
  const sorted = values.slice().sort();
  const ranks = values.map((value) => countBelow(sorted, value));
  const expected = 2 * variance(ranks) * ranks.length;
  return (order) => {
    const steps = order.map((row, index) => (index > 0 ? (ranks[row] - ranks[order[index - 1]]) ** 2 : 0));
    return expected > 0 ? 1 - sum(steps) / expected : 0;
  };
}

/** The rows in the order of a span's indicators, and where those are equal, of its measurements. */
function orderBy({ rows, width, values }: Inputs, { start, end }: Span, continuous: Uint8Array): number[] {
  const keys = Array.from({ length: end - start }, (_, index) => start + index).sort(
    (a, b) => continuous[a] - continuous[b],
  );
  return Array.from({ length: rows }, (_, row) => row).sort((first, second) => {
    for (const input of keys) {
      const difference = values[first * width + input] - values[second * width + input];
      if (difference !== 0) return difference;
    }
    return 0;
  });
}

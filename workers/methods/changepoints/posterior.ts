/** What the weights of the hypotheses say about runs, models and recent changes. */
import type { FilterState, Hypothesis } from './state.ts';

/** A new segment starts light, and needs a few rows to prove itself. */
const GRACE_ROWS = 3;

export function logTotalWeight(hypotheses: Hypothesis[]): number {
  let largest = Number.NEGATIVE_INFINITY;
  for (const { logWeight } of hypotheses) largest = Math.max(largest, logWeight);
  let total = 0;
  for (const { logWeight } of hypotheses) total += Math.exp(logWeight - largest);
  return largest + Math.log(total);
}

/** @returns the logarithm of what the weights summed to */
export function normalise(hypotheses: Hypothesis[]): number {
  const logTotal = logTotalWeight(hypotheses);
  for (const hypothesis of hypotheses) hypothesis.logWeight -= logTotal;
  return logTotal;
}

/** The heaviest `most` of each model, heaviest first, with the leader of the best segmentation and the youngest. */
export function survivors(hypotheses: Hypothesis[], leader: Hypothesis, row: number, most: number): Set<Hypothesis> {
  const ranks: number[] = [];
  const isKept = (own: Hypothesis): boolean => {
    ranks[own.model] = (ranks[own.model] ?? 0) + 1;
    return ranks[own.model] <= most || own === leader || row - own.start < GRACE_ROWS;
  };
  return new Set(hypotheses.toSorted((a, b) => b.logWeight - a.logWeight).filter(isKept));
}

/**
 * The probability, given all rows so far, that a segment began 1, 2, … `count` rows before `row`. Each hypothesis
 * carries these for the rows before its own start, so no backward pass is needed.
 */
export function changesBefore(hypotheses: Hypothesis[], row: number, count: number): number[] {
  const probabilities: number[] = Array(count).fill(0);
  for (const { start, previous, logWeight, earlierChanges } of hypotheses) {
    const own = row - 1 - start;
    if (own >= count || !previous) continue;
    const weight = Math.exp(logWeight);
    probabilities[own] += weight;
    for (let back = own + 1; back < count; back++) probabilities[back] += weight * earlierChanges[back - own - 1];
  }
  return probabilities.map((probability) => Math.min(1, probability));
}

/** Where the current segment may have begun, likeliest first. */
export function startsOf({ hypotheses }: FilterState): { start: number; probability: number }[] {
  const byStart = new Map<number, number>();
  for (const { start, logWeight } of hypotheses) byStart.set(start, (byStart.get(start) ?? 0) + Math.exp(logWeight));
  const starts = [...byStart].map(([start, probability]) => ({ start, probability: Math.min(1, probability) }));
  return starts.sort((a, b) => b.probability - a.probability);
}

/** [models]: that the current segment follows each. */
export function modelLogProbabilities({ hypotheses, noisePriors }: FilterState): number[] {
  return noisePriors.map((_, index) => Math.min(0, logTotalWeight(hypotheses.filter(({ model }) => model === index))));
}

/** What the members' opinions reveal about the size of a row's error. */
import { clamp, mean, sum, variance } from '../../numeric/statistics.ts';
import { type Opinion, SMALLEST_VARIANCE } from './opinions.ts';

/** How clues are made and standardised. It is JSON. */
export interface ClueSettings {
  /** [members]: rough weights from the members' errors alone. */
  trust: number[];
  /** The typical size of the error of the mean under those weights. */
  unit: number;
  /** [clues] */
  ranges: { centre: number; std: number; lowest: number; highest: number }[];
}

export function planClues(opinions: Opinion[], observed: Float64Array): ClueSettings {
  const errorOf = (means: Float64Array): number =>
    mean(means.map((value, row) => Math.abs(value - observed[row]))) + Math.sqrt(SMALLEST_VARIANCE);
  const precisions = opinions.map(({ means }) => errorOf(means) ** -4);
  const trust = precisions.map((precision) => precision / sum(precisions));
  const unit = errorOf(consensus(opinions, trust));
  const ranges = rawClues(opinions, trust, unit).map((values) => ({
    centre: mean(values),
    std: Math.sqrt(variance(values)) + 1e-3,
    lowest: values.reduce((a, b) => Math.min(a, b)),
    highest: values.reduce((a, b) => Math.max(a, b)),
  }));
  return { trust, unit, ranges };
}

/**
 * Each member's log variance, then the log of their disagreement, their consensus and its size: all standardised, and
 * held within the range that they had in training.
 * @returns [clues][rows]
 */
export function cluesOf(opinions: Opinion[], { trust, unit, ranges }: ClueSettings): Float64Array[] {
  return rawClues(opinions, trust, unit).map((values, clue) => {
    const { centre, std, lowest, highest } = ranges[clue];
    return values.map((value) => (clamp(value, lowest, highest) - centre) / std);
  });
}

/** Members agree by chance now and then, so a disagreement below this share of the typical error says nothing. */
const LEAST_DISAGREEMENT = 0.1;

function rawClues(opinions: Opinion[], trust: number[], unit: number): Float64Array[] {
  const agreed = consensus(opinions, trust);
  const disagreement = agreed.map((value, row) => {
    let total = (LEAST_DISAGREEMENT * unit) ** 2;
    for (let member = 0; member < trust.length; member++)
      total += trust[member] * (opinions[member].means[row] - value) ** 2;
    return Math.log(total);
  });
  return [
    ...opinions.map(({ variances }) => variances.map(Math.log)),
    disagreement,
    agreed,
    agreed.map((value) => Math.log1p(value * value)),
  ];
}

function consensus(opinions: Opinion[], trust: number[]): Float64Array {
  return opinions[0].means.map((_, row) => {
    let total = 0;
    for (let member = 0; member < trust.length; member++) total += trust[member] * opinions[member].means[row];
    return total;
  });
}

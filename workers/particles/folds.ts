import { assignFolds, type FoldConstraints } from '../numeric/folds.ts';
import type { Random } from '../numeric/random.ts';

/** Every row once, fold after fold, and in random order within a fold. */
export interface Folds {
  count: number;
  order: Int32Array;
  /** [count + 1]: where each fold starts in `order`. */
  starts: number[];
}

/** Folds of about equal size: `wanted` of them, or fewer if there are not as many rows or groups. */
export function makeFolds(rows: number, wanted: number, { groups, strata }: FoldConstraints, random: Random): Folds {
  // A single group cannot be kept together and still leave rows to train on.
  const canSplit = groups?.some((group) => group !== groups[0]);
  const foldOf = assignFolds(rows, wanted, random, { strata, groups: canSplit ? groups : undefined });
  const next = new Int32Array(wanted + 1);
  for (const fold of foldOf) next[fold + 1]++;
  for (let fold = 1; fold <= wanted; fold++) next[fold] += next[fold - 1];
  const starts = [...new Set(next)];
  const order = new Int32Array(rows);
  for (const row of random.permutation(rows)) order[next[foldOf[row]]++] = row;
  return { count: starts.length - 1, order, starts };
}

export function rowsOfFold({ order, starts }: Folds, fold: number): Int32Array {
  return order.subarray(starts[fold], starts[fold + 1]);
}

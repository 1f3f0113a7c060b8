import type { Random } from './random.ts';
import { rowsWhere } from './rows.ts';
import { argMax } from './statistics.ts';

export interface FoldConstraints {
  /** [rows], numbered from 0: each stratum, such as a class, is spread evenly over the folds. */
  strata?: Int32Array;
  /** [rows]: rows with the same number share a fold. Takes precedence over `strata`. */
  groups?: Int32Array;
}

/** The fold of each row. A fold is empty only when there are fewer rows, or groups, than folds. */
export function assignFolds(
  rows: number,
  folds: number,
  random: Random,
  { strata, groups }: FoldConstraints = {},
): Int32Array {
  const order = random.permutation(rows);
  return groups ? packGroups(order, folds, groups) : dealRows(order, folds, strata ?? new Int32Array(rows));
}

/** The rows outside and inside one fold, in rising order. */
export function splitFold(assignment: Int32Array, fold: number): { training: Int32Array; heldOut: Int32Array } {
  return {
    training: rowsWhere(assignment.length, (row) => assignment[row] !== fold),
    heldOut: rowsWhere(assignment.length, (row) => assignment[row] === fold),
  };
}

/** Deals the rows round the folds like cards, one stratum after another. */
function dealRows(order: Int32Array, folds: number, strata: Int32Array): Int32Array {
  const nextCard = new Int32Array(strata[argMax(strata)] + 2);
  for (const stratum of strata) nextCard[stratum + 1]++;
  for (let stratum = 1; stratum < nextCard.length; stratum++) nextCard[stratum] += nextCard[stratum - 1];
  const assignment = new Int32Array(order.length);
  for (const row of order) assignment[row] = nextCard[strata[row]]++ % folds;
  return assignment;
}

/** Gives each group, the largest first, to the fold with the fewest rows so far. */
function packGroups(order: Int32Array, folds: number, groups: Int32Array): Int32Array {
  const sizes = new Map<number, number>();
  for (const row of order) sizes.set(groups[row], (sizes.get(groups[row]) ?? 0) + 1);
  const room = new Int32Array(folds);
  const foldOfGroup = new Map<number, number>();
  for (const [group, size] of [...sizes].sort((first, second) => second[1] - first[1])) {
    const fold = argMax(room);
    room[fold] -= size;
    foldOfGroup.set(group, fold);
  }
  return groups.map((group) => foldOfGroup.get(group) as number);
}

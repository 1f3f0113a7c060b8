import { expect, it } from 'vitest';
import { assignFolds, splitFold } from '../../../workers/numeric/folds.ts';
import { Random } from '../../../workers/numeric/random.ts';

it('spreads each stratum evenly over the folds', () => {
  const strata = Int32Array.from({ length: 100 }, (_, row) => Number(row < 10));
  const folds = assignFolds(100, 5, new Random(1), { strata });
  for (let fold = 0; fold < 5; fold++) {
    const { training, heldOut } = splitFold(folds, fold);
    expect([training.length, heldOut.length, heldOut.filter((row) => row < 10).length]).toEqual([80, 20, 2]);
  }
});

it('never parts a group', () => {
  const groups = Int32Array.from({ length: 100 }, (_, row) => Math.floor(Math.sqrt(row)));
  const folds = assignFolds(100, 4, new Random(1), { groups });
  expect(new Set(Array.from(groups, (group, row) => `${group} ${folds[row]}`)).size).toBe(10);
  expect(new Set(folds).size).toBe(4);
});

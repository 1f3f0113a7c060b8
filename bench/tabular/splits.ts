/** Which rows of a table each trial tests on. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { assignFolds, splitFold } from '../../workers/numeric/folds.ts';
import { Random } from '../../workers/numeric/random.ts';

export interface Splits {
  path: string;
  rows: number;
  target: string;
  /** The test rows of each split. */
  test: number[][];
}

export const FOLDS = 5;

/** The splits that papers use for a UCI regression table. */
export async function standardSplits(data: string, table: string): Promise<Splits> {
  const stem = join(data, 'uci', table);
  return { ...JSON.parse(await readFile(`${stem}.splits.json`, 'utf8')), path: `${stem}.csv` };
}

export function randomFolds(table: string, rows: number): number[][] {
  const foldOf = assignFolds(rows, FOLDS, new Random('peers', table));
  return Array.from({ length: FOLDS }, (_, fold) => [...splitFold(foldOf, fold).heldOut]);
}

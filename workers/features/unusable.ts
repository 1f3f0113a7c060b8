import { leastRowsOfLevel } from './categories.ts';
import type { Profile } from './profile.ts';

const IDENTIFIER_WORDS = new Set(['id', 'uid', 'uuid', 'key', 'idx', 'row', 'rowid', 'rownames', 'unnamed', 'serial']);
const AXIS_WORDS = new Set(
  'x t n time second minute hour day week month quarter year age step period epoch trial size dose'.split(' '),
);
/** Fewer rows than this can count up, or all differ, by chance. */
const LEAST_ROWS_OF_AN_ID = 10;

/** Why nothing can be learnt from a column, as the end of a sentence; undefined if something can. */
export function whyUnusable(profile: Profile): string | undefined {
  const { field, rows, missing, counts, lowest, highest } = profile;
  if (missing === rows) return 'it has no values';
  if (field.type === 'text') return 'it is free text or an identifier';
  const hasOneValue = field.type === 'array' ? !profile.arrays.varies : lowest === highest && missing === 0;
  if (counts.size === 1 || hasOneValue) return 'it has the same value in every row';
  const repeats = [...counts.values()].some((count) => count >= leastRowsOfLevel(rows));
  return counts.size > 0 && !repeats ? 'its values hardly ever repeat, like an identifier' : undefined;
}

/**
 * Whether a column of numbers only labels the rows: distinct whole numbers under a name such as `PassengerId`, or a
 * count of the rows from 0 or 1 under any name that does not suggest an axis, as `day` does.
 * @param tableRows counts the rows without a target too
 */
export function isRowId(profile: Profile, tableRows: number): boolean {
  const { field, rows, missing, sample, countsUp, lowest, highest } = profile;
  if (field.type !== 'number' || missing > 0 || rows < LEAST_ROWS_OF_AN_ID) return false;
  const words = wordsOf(field.name);
  if (words.some((word) => IDENTIFIER_WORDS.has(word)) || words.join() === 'index') {
    return sample.every(Number.isInteger) && new Set(sample).size >= 0.99 * sample.length;
  }
  const countsRows = countsUp && lowest >= 0 && highest <= tableRows;
  return countsRows && !words.some((word) => AXIS_WORDS.has(word) || AXIS_WORDS.has(word.replace(/s$/, '')));
}

function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

import type { Cell } from '../../shared/contracts/columns.ts';
import { sum } from '../numeric/statistics.ts';
import type { Coder, Standing } from './coder.ts';
import type { Profile } from './profile.ts';

export interface CategoryEncoding {
  kind: 'category';
  /** Every value of the training rows, the commonest first. A missing cell is the value `null`. */
  levels: Cell[];
  /** How many of the levels have an indicator of their own. The rest share one. */
  common: number;
  /** The mean of each indicator over the training rows. */
  shares: number[];
}

export function planCategory({ counts, rows }: Profile, mostIndicators: number): CategoryEncoding {
  const ranked = [...counts].sort((first, second) => second[1] - first[1]);
  const own = ranked.filter(([, count]) => count >= leastRowsOfLevel(rows)).slice(0, mostIndicators);
  // A pool of one level is that level.
  const sizes = (ranked.length - own.length === 1 ? ranked : own).map(([, count]) => count);
  const pooledRows = rows - sum(sizes);
  return {
    kind: 'category',
    levels: ranked.map(([level]) => level),
    common: sizes.length,
    shares: (pooledRows > 0 ? [...sizes, pooledRows] : sizes).map((size) => size / rows),
  };
}

export function leastRowsOfLevel(rows: number): number {
  if (rows < 50) return 2;
  return rows < 500 ? 3 : 5;
}

export function categoryCoder({ levels, common, shares }: CategoryEncoding): Coder {
  const ranks = new Map(levels.map((level, rank) => [level, rank]));
  const hasPool = shares.length > common;
  // Of two indicators, the first only repeats the second.
  const skipped = shares.length === 2 ? 1 : 0;
  const average = shares.slice(skipped);
  return {
    continuous: average.map(() => false),
    write(cell, inputs, offset): Standing {
      const rank = ranks.get(cell);
      if (rank === undefined && !hasPool) {
        inputs.set(average, offset);
        return 'unknown';
      }
      const indicator = Math.min(rank ?? common, common) - skipped;
      if (indicator >= 0) inputs[offset + indicator] = 1;
      return rank === undefined ? 'pooled' : 'familiar';
    },
  };
}

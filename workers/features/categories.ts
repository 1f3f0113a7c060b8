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
  /** [responses, levels]: the first inputs, where pooling would lose much. They are zero until they are learnt. */
  effects: number[][];
}

/** With this many levels in the pool, and this share of the rows, it is worth telling them apart. */
const EFFECTS_FROM = { levels: 10, share: 0.05 };

export function planCategory({ counts, rows }: Profile, mostIndicators: number, responses: number): CategoryEncoding {
  const ranked = [...counts].sort((first, second) => second[1] - first[1]);
  const own = ranked.filter(([, count]) => count >= leastRowsOfLevel(rows)).slice(0, mostIndicators);
  // A pool of one level is that level.
  const sizes = (ranked.length - own.length === 1 ? ranked : own).map(([, count]) => count);
  const pooledRows = rows - sum(sizes);
  const hasEffects = ranked.length - sizes.length >= EFFECTS_FROM.levels && pooledRows >= EFFECTS_FROM.share * rows;
  return {
    kind: 'category',
    levels: ranked.map(([level]) => level),
    common: sizes.length,
    shares: (pooledRows > 0 ? [...sizes, pooledRows] : sizes).map((size) => size / rows),
    effects: Array.from({ length: hasEffects ? responses : 0 }, () => ranked.map(() => 0)),
  };
}

export function leastRowsOfLevel(rows: number): number {
  if (rows < 50) return 2;
  return rows < 500 ? 3 : 5;
}

export function categoryCoder({ levels, common, shares, effects }: CategoryEncoding): Coder {
  const ranks = new Map(levels.map((level, rank) => [level, rank]));
  const hasPool = shares.length > common;
  // Of two indicators, the first only repeats the second.
  const skipped = shares.length === 2 ? 1 : 0;
  const average = shares.slice(skipped);
  return {
    continuous: [...effects.map(() => true), ...average.map(() => false)],
    write(cell, inputs, offset): Standing {
      const rank = ranks.get(cell);
      if (rank === undefined && !hasPool) {
        inputs.set(average, offset);
        return 'unknown';
      }
      const indicator = Math.min(rank ?? common, common) - skipped;
      if (indicator >= 0) inputs[offset + effects.length + indicator] = 1;
      if (rank === undefined) return 'pooled';
      for (let index = 0; index < effects.length; index++) inputs[offset + index] = effects[index][rank];
      return 'familiar';
    },
  };
}

/** What an imitator learns from, and the parts of it that are held out or resampled. */
import { assignFolds } from '../../numeric/folds.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate, rowsWhere, takeRows } from '../../numeric/rows.ts';

export interface Demonstrations {
  /** [rows, width]: the states, as the imitator reads them. */
  inputs: Float32Array;
  width: number;
  /** [rows]: the index of a label. */
  actions: Float64Array;
  /** [rows]: 1 where the row below is the next step of the same episode. */
  continues: Uint8Array;
}

export interface Folds {
  by: 'episode' | 'block';
  /** [rows] */
  assignment: Int32Array;
  /** The one that is nearest to its even share of the rows. */
  heldOut: number;
}

const FOLDS = 5;
const BLOCKS = 10;
/** Holding out a longer episode would leave too little to learn from, and keeping it in too little to test on. */
const LONGEST_SHARE = 0.8;

/** The first row of each tuple (s, a, s′, a′). */
export function tuplesOf({ continues }: Pick<Demonstrations, 'continues'>): Int32Array {
  return rowsWhere(continues.length, (row) => continues[row] === 1);
}

/** Rows that were not neighbours make no tuple. */
export function takeDemonstrations(all: Demonstrations, rows: Int32Array): Demonstrations {
  return {
    inputs: takeRows(all.inputs, all.width, rows),
    width: all.width,
    actions: takeRows(all.actions, 1, rows),
    continues: Uint8Array.from(rows, (row, at) => (rows[at + 1] === row + 1 ? all.continues[row] : 0)),
  };
}

/** Neighbouring steps are alike, so a fold takes whole episodes, or else long blocks. */
export function foldsOf(episodes: Int32Array, random: Random): Folds {
  const rows = episodes.length;
  const by = runsOf(episodes).some(({ length }) => length > LONGEST_SHARE * rows) ? 'block' : 'episode';
  const assignment = assignFolds(rows, FOLDS, random, { groups: by === 'block' ? blocksOf(rows) : episodes });
  const sizes = new Array<number>(FOLDS).fill(0);
  for (const fold of assignment) sizes[fold]++;
  const misses = sizes.map((size) => (size > 0 ? Math.abs(size - rows / FOLDS) : Number.POSITIVE_INFINITY));
  return { by, assignment, heldOut: misses.indexOf(Math.min(...misses)) };
}

/** The rows of episodes that are drawn with replacement. So few episodes that draws would repeat give way to blocks. */
export function resampleRows(episodes: Int32Array, random: Random): Int32Array {
  const whole = runsOf(episodes);
  const runs = whole.length < FOLDS ? runsOf(blocksOf(episodes.length)) : whole;
  return concatenate(runs.map(() => runs[random.integer(runs.length)]));
}

function blocksOf(rows: number): Int32Array {
  return Int32Array.from({ length: rows }, (_, row) => Math.floor((BLOCKS * row) / rows));
}

/** The rows of each run of equal numbers. */
function runsOf(groups: Int32Array): Int32Array[] {
  const rows = groups.map((_, row) => row);
  const starts = rows.filter((row) => groups[row] !== groups[row - 1]);
  return Array.from(starts, (start, run) => rows.subarray(start, starts[run + 1]));
}

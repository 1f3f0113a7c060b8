/** Tables of which only a few rows of each class keep their labels. The label is the last column. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Cell } from '../../shared/contracts/columns.ts';
import { rotation } from '../../workers/methods/priors/perturbations.ts';
import { Random } from '../../workers/numeric/random.ts';
import { mean, variance } from '../../workers/numeric/statistics.ts';
import { percent } from '../tabular/runner.ts';
import { type Outcome, readSheet, runTrial, type Sheet, type Trial } from '../tabular/trial.ts';

export interface FewLabels extends Sheet {
  target: string;
  /** The rows after these are for testing. */
  seen: number;
}

export type Learner = Pick<Trial, 'method' | 'options' | 'network' | 'inherited'>;

const LABELS_OF_A_CLASS = 5;
const SEEN_DIGITS = 1200;
const DIGIT = { grid: { arrays: 1, height: 8, width: 8, channels: 1 }, background: [0] };

/** The digits stay in their order. Other tables may be sorted by class, so they are shuffled. */
export async function readTask(data: string, table: string): Promise<FewLabels> {
  const { columns, rows } = await readSheet(await readFile(join(data, 'classification', `${table}.csv`)));
  const target = columns[columns.length - 1].name;
  if (table === 'digits') return { columns, rows, target, seen: SEEN_DIGITS };
  const shuffled = Array.from(new Random('few labels', table).permutation(rows.length), (row) => rows[row]);
  return { columns, rows: shuffled, target, seen: Math.round((2 * rows.length) / 3) };
}

/** Each digit is turned by its own angle, of up to `degrees` to either side. */
export async function readTurnedDigits(data: string, degrees: number): Promise<FewLabels> {
  const digits = await readTask(data, 'digits');
  const [turn, random] = [rotation(DIGIT, degrees), new Random('turned digits')];
  const rows = digits.rows.map((row) => {
    const pixels = new Float32Array(row.length - 1);
    turn(Float32Array.from(row.slice(0, -1), Number), pixels, random);
    return [...pixels.map(Math.round), row[pixels.length]];
  });
  return { ...digits, rows };
}

function hideLabels({ rows, seen }: FewLabels, split: number): Cell[][] {
  const hidden = rows.map((row) => [...row]);
  const counts = new Map<Cell, number>();
  const last = rows[0].length - 1;
  for (const row of new Random('labels', split).permutation(seen)) {
    const count = (counts.get(rows[row][last]) ?? 0) + 1;
    counts.set(rows[row][last], count);
    if (count > LABELS_OF_A_CLASS) hidden[row][last] = null;
  }
  return hidden;
}

/**
 * Splits differ in the rows that keep their labels.
 * @param usesUnlabelled false to take the other rows out of the table
 */
export async function scoreSplits(
  task: FewLabels,
  learner: Learner,
  { splits, usesUnlabelled = true }: { splits: number; usesUnlabelled?: boolean },
): Promise<Record<string, string>> {
  const { columns, target } = task;
  const outcomes: Outcome[] = [];
  for (let seed = 0; seed < splits; seed++) {
    const rows = hideLabels(task, seed).filter((row) => usesUnlabelled || row.at(-1) !== null);
    const test = [...rows.keys()].slice(task.seen - task.rows.length);
    outcomes.push(await runTrial({ columns, rows }, { ...learner, target, task: 'classification', test, seed }));
  }
  const errors = outcomes.map(({ evaluation }) => 1 - (evaluation.accuracy as number));
  const spread = splits > 1 ? ` ± ${(100 * Math.sqrt(variance(errors) / (splits - 1))).toFixed(1)}` : '';
  return {
    error: percent(mean(errors)) + spread,
    'log score': mean(outcomes.map(({ evaluation }) => evaluation.logLikelihood)).toFixed(2),
    seconds: mean(outcomes.map(({ seconds }) => seconds)).toFixed(1),
  };
}

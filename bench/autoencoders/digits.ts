/** The 8 × 8 digits, split once, and the plain answers that an autoencoder should beat. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Column } from '../../shared/contracts/columns.ts';
import { argMax, mean, sum } from '../../workers/numeric/statistics.ts';
import { randomFolds } from '../tabular/splits.ts';
import { readSheet } from '../tabular/trial.ts';

export interface Digit {
  values: number[];
  label: number;
}

export interface Digits {
  /** The pixels that vary among the training rows. */
  columns: Column[];
  training: Digit[];
  test: Digit[];
}

const GREY_LEVELS = 17;
const NEIGHBOURS = 5;

export async function readDigits(data: string, fold: number): Promise<Digits> {
  const sheet = await readSheet(await readFile(join(data, 'classification', 'digits.csv')));
  const rows = sheet.rows as number[][];
  const isTest = new Set(randomFolds('digits', rows.length)[fold]);
  const [training, test] = [false, true].map((wanted) => rows.filter((_, row) => isTest.has(row) === wanted));
  const label = sheet.columns.length - 1;
  const pixels = [...Array(label).keys()].filter((place) => training.some((row) => row[place] !== training[0][place]));
  const digitOf = (row: number[]): Digit => ({ values: pixels.map((place) => row[place]), label: row[label] });
  return {
    columns: pixels.map((place) => sheet.columns[place]),
    training: training.map(digitOf),
    test: test.map(digitOf),
  };
}

/** Of each test row, under a histogram for each pixel with half a row added to every level. */
export function independentLogDensities({ training, test }: Digits): number[] {
  const logShare = (value: number, pixel: number): number => {
    const count = training.filter(({ values }) => values[pixel] === value).length;
    return Math.log((count + 0.5) / (training.length + GREY_LEVELS / 2));
  };
  return test.map(({ values }) => sum(values.map(logShare)));
}

/** The share of the test rows that a vote of their nearest training rows gets wrong. */
export function neighbourError(training: Digit[], test: Digit[]): number {
  function vote({ values }: Digit): number {
    const distances = training.map((other) => sum(other.values.map((value, axis) => (value - values[axis]) ** 2)));
    const nearest = [...distances.keys()].sort((a, b) => distances[a] - distances[b]).slice(0, NEIGHBOURS);
    const labels = nearest.map((row) => training[row].label);
    return labels[argMax(labels.map((label) => labels.filter((other) => other === label).length))];
  }
  return mean(test.map((digit) => Number(vote(digit) !== digit.label)));
}

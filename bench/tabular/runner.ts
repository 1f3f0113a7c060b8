/** What the benchmarks on tables share: their flags, their child processes and their averages. */
import { fork } from 'node:child_process';
import { type Command, InvalidArgumentError, Option, program } from 'commander';
import { DEFAULT_METHOD } from '../../shared/contracts/methods/catalogue.ts';
import { mean, variance } from '../../workers/numeric/statistics.ts';
import type { Trial } from './trial.ts';

export interface Assignment {
  table: string;
  split: number;
  path: string;
  trial: Trial;
}

/** On the test rows, but for the last two. */
export interface Figures {
  logLikelihood: number;
  /** On the test rows that repeat no training row. */
  newRowsLogLikelihood: number;
  rmse?: number;
  accuracy?: number;
  intervalScore?: number;
  coverage90: number;
  coverage95: number;
  flagged: number;
  /** What the model's own validation report expected. */
  reportedLogLikelihood: number;
  seconds: number;
}

export interface Flags {
  data: string;
  tables: string[];
  splits?: number;
  method: string;
  effort?: string;
  processes: number;
}

export function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

/** The flags that choose the data. */
export function tablesCommand(tables: string[], splitsHelp: string): Command {
  return program
    .addOption(
      new Option('--data <folder>', 'the folder with uci/ and classification/')
        .env('CREDENCE_BENCH_DATA')
        .makeOptionMandatory(),
    )
    .addOption(new Option('--tables <names...>', 'the tables to run').choices(tables).default(tables, 'all'))
    .option('--splits <count>', splitsHelp, count);
}

export function command(tables: string[], splitsHelp: string): Command {
  return tablesCommand(tables, splitsHelp)
    .option('--method <name>', 'the method, with its default options', DEFAULT_METHOD)
    .option('--effort <level>', 'options.effort, for auto')
    .option('--processes <count>', 'trials to run at once', count, 1);
}

export function settingsOf({ method, effort }: Flags): Pick<Trial, 'method' | 'options'> {
  return { method, options: effort === undefined ? {} : { effort } };
}

/**
 * Runs the first split of every table, then the second, and so on. Each result goes to standard error as it comes.
 * @returns for each table, the figures of its splits in order
 */
export async function runAll(assignments: Assignment[], processes: number): Promise<Map<string, Figures[]>> {
  const results = new Map(assignments.map(({ table }): [string, Figures[]] => [table, []]));
  const waiting = assignments.toSorted((first, second) => first.split - second.split);

  function work(): Promise<void> {
    const child = fork(new URL('./worker.ts', import.meta.url));
    let current: Assignment | undefined;
    const next = (): void => {
      current = waiting.shift();
      if (current) child.send(current);
      else child.disconnect();
    };
    child.on('message', (figures: Figures) => {
      const { table, split } = current as Assignment;
      (results.get(table) as Figures[])[split] = figures;
      console.error(JSON.stringify({ table, split, ...figures }));
      next();
    });
    next();
    return new Promise((resolve, reject) => {
      child.on('exit', () =>
        current ? reject(new Error(`Split ${current.split} of ${current.table} failed.`)) : resolve(),
      );
    });
  }

  await Promise.all(Array.from({ length: processes }, work));
  return results;
}

export function average(splits: Figures[], name: keyof Figures): number {
  return mean(splits.map((figures) => figures[name] as number));
}

/** The mean and its standard error. */
export function withError(values: number[]): string {
  const error = values.length > 1 ? ` ± ${Math.sqrt(variance(values) / (values.length - 1)).toPrecision(2)}` : '';
  return `${mean(values).toPrecision(4)}${error}`;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** As Markdown. */
export function printTable(rows: Record<string, string | number>[]): void {
  const names = Object.keys(rows[0]);
  for (const cells of [names, names.map(() => '---'), ...rows.map(Object.values)])
    console.log(`| ${cells.join(' | ')} |`);
}

/** The tables that the benchmark of all methods prints. */
import { mean, variance } from '../../workers/numeric/statistics.ts';
import { average, type Figures, percent, printTable, withError } from '../tabular/runner.ts';
import { PUBLISHED, type Published } from './published.ts';

/** By method and table, the figures of each split. */
export type Results = Record<string, Record<string, Figures[]>>;

interface TableFacts {
  table: string;
  /** The standard deviation of a regression target. */
  spread: number;
}

type Line = Record<string, string | number>;

export function printReport(results: Results, tables: TableFacts[]): void {
  const runs = tables.flatMap((facts) =>
    Object.entries(results).flatMap(([method, own]) =>
      own[facts.table] ? [{ ...facts, method, splits: own[facts.table] }] : [],
    ),
  );
  for (const { table } of tables) {
    const ranked = runs
      .filter((run) => run.table === table)
      .sort((first, second) => average(second.splits, 'logLikelihood') - average(first.splits, 'logLikelihood'));
    section(
      table,
      ranked.map(({ method, splits }) => lineOf(method, splits)),
    );
  }
  section(
    'Beside the papers',
    runs.flatMap(({ method, table, spread, splits }) =>
      (PUBLISHED[method]?.[table] ?? []).map((figure) => ({ method, table, ...compare(splits, figure, spread) })),
    ),
  );
}

function section(title: string, lines: Line[]): void {
  if (lines.length === 0) return;
  console.log(`\n### ${title}\n`);
  printTable(lines);
}

function lineOf(method: string, splits: Figures[]): Line {
  const isRegression = splits[0].rmse !== undefined;
  return {
    method,
    splits: splits.length,
    [isRegression ? 'RMSE' : 'error rate']: withError(splits.map(({ rmse, accuracy = 0 }) => rmse ?? 1 - accuracy)),
    'log score': withError(splits.map(({ logLikelihood }) => logLikelihood)),
    'in 95%': percent(average(splits, 'coverage95')),
    'CPU seconds': average(splits, 'seconds').toFixed(1),
  };
}

function compare(splits: Figures[], { metric, value, error = 0 }: Published, spread: number): Line {
  const unit = metric === 'standardised RMSE' ? spread : 1;
  const ours = splits.map(({ logLikelihood, rmse = 0 }) => (metric === 'log score' ? logLikelihood : rmse / unit));
  const lead = (metric === 'log score' ? 1 : -1) * (mean(ours) - value);
  const errors = lead / Math.sqrt(variance(ours) / Math.max(1, ours.length - 1) + error ** 2);
  return {
    metric,
    ours: withError(ours),
    paper: error ? `${value} ± ${error}` : value,
    'lead in standard errors': `${errors.toFixed(1)}${errors < -2 ? ' (behind)' : ''}`,
  };
}

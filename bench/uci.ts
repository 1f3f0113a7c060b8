/** Test log-likelihood and coverage on the nine UCI regression tables, with one setting for all and the standard splits. */
import { mean } from '../workers/numeric/statistics.ts';
import {
  type Assignment,
  average,
  command,
  type Flags,
  percent,
  printTable,
  runAll,
  settingsOf,
  withError,
} from './tabular/runner.ts';
import { standardSplits } from './tabular/splits.ts';

/**
 * Test log-likelihoods from Table 1 of Matsubara, "Wasserstein Gradient Boosting", and the supplement of Izmailov et al.,
 * "Subspace Inference for Bayesian Deep Learning": the best of any method there, and that of the deep ensemble.
 */
const PUBLISHED: Record<string, { best: number; deepEnsemble: number }> = {
  boston: { best: -2.33, deepEnsemble: -2.41 },
  concrete: { best: -2.83, deepEnsemble: -3.06 },
  energy: { best: -0.53, deepEnsemble: -1.38 },
  kin8nm: { best: 1.24, deepEnsemble: 1.2 },
  naval: { best: 6.708, deepEnsemble: 5.63 },
  power: { best: -2.6, deepEnsemble: -2.79 },
  protein: { best: -2.63, deepEnsemble: -2.83 },
  'wine-red': { best: -0.89, deepEnsemble: -0.94 },
  yacht: { best: -0.16, deepEnsemble: -1.18 },
};

const LARGE = { rows: 2000, splits: 3 };

async function assignmentsOf(table: string, flags: Flags): Promise<Assignment[]> {
  const { path, rows, target, test } = await standardSplits(flags.data, table);
  return test.slice(0, flags.splits ?? (rows < LARGE.rows ? test.length : LARGE.splits)).map((own, split) => ({
    table,
    split,
    path,
    trial: { target, task: 'regression', test: own, seed: split, ...settingsOf(flags) },
  }));
}

const flags = command(Object.keys(PUBLISHED), 'splits of each table (default: all, or 3 from 2,000 rows on)')
  .parse()
  .opts<Flags>();
const assignments = await Promise.all(flags.tables.map((table) => assignmentsOf(table, flags)));
const results = [...(await runAll(assignments.flat(), flags.processes))];

printTable(
  results.map(([table, splits]) => ({
    table,
    splits: splits.length,
    'log-likelihood': withError(splits.map(({ logLikelihood }) => logLikelihood)),
    'on new rows': average(splits, 'newRowsLogLikelihood').toPrecision(4),
    'own report': average(splits, 'reportedLogLikelihood').toPrecision(4),
    'best published': PUBLISHED[table].best,
    'published deep ensemble': PUBLISHED[table].deepEnsemble,
    RMSE: average(splits, 'rmse').toPrecision(3),
    'in 90%': percent(average(splits, 'coverage90')),
    'in 95%': percent(average(splits, 'coverage95')),
    'out of distribution': percent(average(splits, 'flagged')),
    'CPU seconds': average(splits, 'seconds').toFixed(1),
  })),
);
const above = (rival: 'best' | 'deepEnsemble'): number =>
  results.filter(([table, splits]) => average(splits, 'logLikelihood') > PUBLISHED[table][rival]).length;
console.log(
  `\nAbove the best published figure on ${above('best')} of ${results.length} tables, and the deep ensemble on ${above('deepEnsemble')}.`,
);
console.log(
  `90% intervals cover ${percent(mean(results.map(([, splits]) => average(splits, 'coverage90'))))} on average.`,
);

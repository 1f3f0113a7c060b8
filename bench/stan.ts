/**
 * `nuts` at its defaults, through HTTP: its error on six reference posteriors, and its speed beside Stan's at Stan's
 * defaults. It needs R with rstan and jsonlite (Debian's r-cran-rstan and r-cran-jsonlite), unless `--without-stan`.
 */
import { Command } from 'commander';
import { convergence } from '../workers/numeric/convergence.ts';
import { mean, sum } from '../workers/numeric/statistics.ts';
import {
  loadPosteriors,
  matchesReference,
  POSTERIOR_NAMES,
  type ReferencePosterior,
  score,
} from './posteriors/posteriors.ts';
import { askCredence, type CredenceRun } from './stan/credence.ts';
import { askStan, type StanAnswer, type Time } from './stan/rstan.ts';
import { scratchFolder } from './support/service.ts';
import { percent, printTable } from './tabular/runner.ts';

const SEEDS = [1, 2, 3];

type Row = Record<string, string | number>;

const flags = new Command()
  .requiredOption('--data <folder>', 'holds posteriors/NAME.json')
  .option('--posteriors <names...>', 'those to run', POSTERIOR_NAMES)
  .option('--keep <folder>', "keeps Stan's results, so that a second run need not compile")
  .option('--without-stan', 'measures only the error')
  .parse()
  .opts<{ data: string; posteriors: string[]; keep?: string; withoutStan?: boolean }>();

/** The worst of the seeds. */
function accuracyRow(posterior: ReferencePosterior, runs: CredenceRun[]): Row {
  const scores = runs.map(({ result }) => score(posterior, result.parameters));
  return {
    Posterior: posterior.name,
    'Error of a mean, in sds': Math.max(...scores.map(({ meanError }) => meanError)).toFixed(3),
    'Error of an sd': percent(Math.max(...scores.map(({ sdError }) => sdError))),
    'Runs that match': `${scores.filter(matchesReference).length} of ${runs.length}`,
    'Runs with a warning': runs.filter(({ result }) => result.warnings.length > 0).length,
  };
}

/** The least bulk ESS of the reference's quantities, for each processor second of warm-up and sampling. */
function rateRow({ name, reference }: ReferencePosterior, ours: CredenceRun[], { runs: theirs }: StanAnswer): Row {
  const least = (sizeOf: (quantity: string) => number): number => Math.min(...Object.keys(reference).map(sizeOf));
  const sizes = [
    ours.map(({ result }) => least((quantity) => result.parameters[quantity].ess ?? 0)),
    theirs.map(({ draws, chains }) =>
      least((quantity) => convergence(Float64Array.from(draws[quantity]), chains).bulkSize),
    ),
  ].map(mean);
  const seconds = [ours, theirs].map((runs) => mean(runs.map(({ samplingSeconds }) => samplingSeconds)));
  const rates = sizes.map((size, side) => size / seconds[side]);
  const divergences = [
    ours.map(({ result }) => result.diagnostics.divergences ?? 0),
    theirs.map((run) => run.divergences),
  ];
  return {
    Posterior: name,
    'Least ESS': both(sizes, 0),
    'CPU seconds': both(seconds, 2),
    'ESS a second': both(rates, 0),
    "Times Stan's rate": (rates[0] / rates[1]).toFixed(2),
    Divergences: both(divergences.map(sum), 0),
  };
}

/** From a program's text to its first result. Stan's time leaves out starting R, and the summary itself. */
function waitRow({ name }: ReferencePosterior, [first]: CredenceRun[], { compiling, runs }: StanAnswer): Row {
  const pair = (clock: keyof Time): number[] => [first.job[clock], compiling[clock] + runs[0].job[clock]];
  const sooner = ([ours, theirs]: number[]): string => (theirs / ours).toFixed(1);
  return {
    Posterior: name,
    'Seconds to a summary': both(pair('wall'), 1),
    'Times sooner': sooner(pair('wall')),
    'CPU seconds': both(pair('cpu'), 1),
    'Times less': sooner(pair('cpu')),
  };
}

function both(figures: number[], digits: number): string {
  return figures.map((figure) => figure.toFixed(digits)).join(' / ');
}

const tables: Row[][] = [[], [], []];
for (const posterior of loadPosteriors(flags.data, flags.posteriors)) {
  console.error(`${posterior.name}…`);
  const ours = await askCredence(posterior, SEEDS);
  if (!ours.every(({ result }) => matchesReference(score(posterior, result.parameters)))) process.exitCode = 1;
  tables[0].push(accuracyRow(posterior, ours));
  if (flags.withoutStan) continue;
  const theirs = askStan(posterior, SEEDS, flags.keep ?? scratchFolder());
  tables[1].push(rateRow(posterior, ours, theirs));
  tables[2].push(waitRow(posterior, ours, theirs));
}
console.log(`${SEEDS.length} seeds. A pair of figures is ours / Stan's.`);
for (const rows of tables.filter((table) => table.length > 0)) {
  console.log();
  printTable(rows);
}

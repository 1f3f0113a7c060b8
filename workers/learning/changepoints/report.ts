import type { ChangepointPlan, FilterReport, Segment } from '../../../shared/contracts/changepoints.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { Filter } from '../../methods/changepoints/filter.ts';
import { rowCount } from '../../methods/changepoints/history.ts';
import { modelLogProbabilities, startsOf } from '../../methods/changepoints/posterior.ts';
import { segmentsOf } from '../../methods/changepoints/stored.ts';
import type { Totals } from './saved.ts';

export interface Findings {
  changepoints: number[];
  segments: Segment[];
  filter: FilterReport;
}

export function findingsOf(filter: Filter, totals: Totals[], plan: ChangepointPlan): Findings {
  if (!filter.state.best)
    throw new CredenceError('invalid-data', 'The series have too few values to start on. Send more rows.');
  const found = segmentsOf(filter.state);
  const changepoints = found.slice(1).map(({ start }) => start);
  // Rows before the first that could be scored belong to the first segment.
  const bounds = [0, ...changepoints, rowCount(filter.state.history)];
  const segments = found.map(({ label, model, means, noiseStds }, index): Segment => {
    const summaries = plan.targets.flatMap(({ name }, series) =>
      means[series] === null ? [] : [[name, { mean: means[series], noiseStd: noiseStds[series] }]],
    );
    const [start, end] = bounds.slice(index, index + 2);
    const time = label === null ? undefined : String(label);
    return { start, rows: end - start, time, model, targets: Object.fromEntries(summaries) };
  });
  return { changepoints, segments, filter: reportOf(filter, totals, plan) };
}

function reportOf({ state, settings }: Filter, totals: Totals[], { method, targets }: ChangepointPlan): FilterReport {
  const { logEvidence, betaRunLength, betaParameters, noisePriors } = state;
  const rows = rowCount(state.history);
  const logProbabilities = modelLogProbabilities(state);
  const supports = settings.designs.map(({ probability }, model) => logProbabilities[model] - Math.log(probability));
  const models = settings.designs.map(({ name }, model) => ({
    name,
    probability: Math.exp(logProbabilities[model]),
    logBayesFactor: supports[model] - Math.max(...supports),
    noiseShape: noisePriors[model].shape,
    noiseRate: noisePriors[model].rate,
  }));
  const scores = targets.flatMap(({ name }, series) => (totals[series].rows ? [[name, scoresOf(totals[series])]] : []));
  return {
    rows,
    models,
    runLengths: startsOf(state).map(({ start, probability }) => ({ runLength: rows - 1 - start, probability })),
    ...(method === 'bocpdms' ? { logEvidence } : { betaRunLength, betaParameters }),
    forecasts: Object.fromEntries(scores),
  };
}

function scoresOf({
  rows,
  squaredError,
  absoluteError,
  logDensity,
  covered,
}: Totals): FilterReport['forecasts'][string] {
  const rmse = Math.sqrt(squaredError / rows);
  return { rows, rmse, mae: absoluteError / rows, logDensity: logDensity / rows, coverage: covered / rows };
}

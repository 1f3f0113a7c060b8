/** A child process that runs the trials that it is sent, one at a time. */
import { readFile } from 'node:fs/promises';
import type { RegressionPrediction } from '../../shared/contracts/predictions.ts';
import { mean } from '../../workers/numeric/statistics.ts';
import type { Assignment, Figures } from './runner.ts';
import { LEVEL, readSheet, runTrial } from './trial.ts';

/** Gneiting and Raftery, "Strictly Proper Scoring Rules, Prediction, and Estimation", section 6.2. */
function intervalScore({ predictiveInterval: { lower, upper } }: RegressionPrediction, value: number): number {
  return upper - lower + (2 / (1 - LEVEL)) * Math.max(0, lower - value, value - upper);
}

async function figuresOf({ path, trial }: Assignment): Promise<Figures> {
  const sheet = await readSheet(await readFile(path));
  const { summary, evaluation, predictions, seconds } = await runTrial(sheet, trial);
  const coverage = (level: number): number =>
    evaluation.intervals.filter((interval) => interval.level === level)[0].coverage;
  const column = sheet.columns.findIndex(({ name }) => name === trial.target);
  const scoreRow = (row: number, index: number): number =>
    intervalScore(predictions[index] as RegressionPrediction, sheet.rows[row][column] as number);
  const isTest = new Set(trial.test);
  const trained = new Set(sheet.rows.filter((_, row) => !isTest.has(row)).map(String));
  const forNewRows = predictions.filter((_, index) => !trained.has(String(sheet.rows[trial.test[index]])));
  return {
    logLikelihood: evaluation.logLikelihood,
    reportedLogLikelihood: summary.validation.logLikelihood,
    newRowsLogLikelihood: mean(forNewRows.map((answer) => (answer as RegressionPrediction).logDensity as number)),
    rmse: evaluation.rmse,
    accuracy: evaluation.accuracy,
    intervalScore: trial.task === 'regression' ? mean(trial.test.map(scoreRow)) : undefined,
    coverage90: coverage(0.9),
    coverage95: coverage(0.95),
    flagged: mean(predictions.map(({ outOfDistribution }) => Number(outOfDistribution))),
    seconds,
  };
}

process.on('message', async (assignment: Assignment) => process.send?.(await figuresOf(assignment)));

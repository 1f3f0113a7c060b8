/** Whether `fhbi` ends in flatter minima than `svgd`, and at what accuracy: paired jobs on 1,000 images of digits. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ParticleReport } from '../shared/contracts/insights.ts';
import { Random } from '../workers/numeric/random.ts';
import { type Flags, printTable, tablesCommand, withError } from './tabular/runner.ts';
import { type Outcome, readSheet, runTrial } from './tabular/trial.ts';

const TRAINING_ROWS = 1000;
const PARTICLES = 4;

const { data, splits = 5 } = tablesCommand(['digits'], 'pairs of jobs (default: 5)').parse().opts<Flags>();
const sheet = await readSheet(await readFile(join(data, 'classification', 'digits.csv')));
const lines: Record<string, string>[] = [];

for (const method of ['svgd', 'fhbi']) {
  const outcomes: Outcome[] = [];
  for (let seed = 0; seed < splits; seed++) {
    const test = [...new Random('flatness', seed).permutation(sheet.rows.length).subarray(TRAINING_ROWS)];
    const options = { particles: PARTICLES };
    outcomes.push(await runTrial(sheet, { target: 'digit', task: 'classification', test, method, options, seed }));
  }
  lines.push({
    method,
    sharpness: withError(outcomes.map(({ summary }) => (summary.insights.particles as ParticleReport).sharpness)),
    accuracy: withError(outcomes.map(({ evaluation }) => evaluation.accuracy as number)),
    'log-likelihood': withError(outcomes.map(({ evaluation }) => evaluation.logLikelihood)),
    'CPU seconds': withError(outcomes.map(({ seconds }) => seconds)),
  });
}
printTable(lines);

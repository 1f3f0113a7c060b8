/** From a sampler's positions to what the user gets: files, summaries and warnings. */
import { setImmediate } from 'node:timers/promises';
import type { Artifact, SampleResult } from '../../../shared/contracts/jobs.ts';
import { MOST_DRAWN_VALUES, type QuantitySummary } from '../../../shared/contracts/sampling.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { Ref } from '../../../shared/ids.ts';
import type { Storage } from '../../../shared/storage/storage.ts';
import { judge, strayDraws } from '../../methods/sampling/cautions.ts';
import type { CountedDraws } from '../../methods/sampling/run.ts';
import { summariserFor } from '../../methods/sampling/summary.ts';
import { normalisedWeights, resampledCounts } from '../../methods/sampling/weights.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import type { StanModel } from '../../stan/contract.ts';
import { CsvFiles } from '../csv-files.ts';
import { columnName, DRAWS_FILE, drawLine } from './stan-csv.ts';

export interface Run {
  model: Pick<StanModel, 'dimension' | 'names' | 'quantitiesAt' | 'logDensity'>;
  draws: CountedDraws;
  /** The variables to report beside the parameters. All when absent. */
  quantities?: string[];
  random: Random;
  /** @param done from 0 to 1 */
  onProgress(done: number): void;
}

/** A quantity, and where it stands among all those of the model. */
type Reported = { name: string; index: number };

const MOST_SUMMARIES = 10_000;
const MOST_WRITTEN_VALUES = 200_000_000;
const BETWEEN_PAUSES = 64;

export async function reportDraws(run: Run, job: Ref, storage: Storage): Promise<SampleResult> {
  const { draws } = run;
  const reported = chooseQuantities(run);
  const summarised = reported.slice(0, Math.min(MOST_SUMMARIES, MOST_DRAWN_VALUES / draws.count));
  const values = summarised.map(() => new Float64Array(draws.count));
  const files = new CsvFiles(storage, job);
  const { artifacts, rejection } = await writeDraws(run, reported, values, files).finally(() => files.close());

  const { summaries, broken } = await summarise(run, summarised, values);
  const [diagnostics, warnings] = judge(draws, draws.count, summaries);
  const parameters = run.model.names.parameters.slice(0, values.length);
  const stray = strayDraws(
    draws,
    parameters.map((name, column) => [name, values[column]]),
  );
  if (stray) warnings.push(stray);
  if (rejection) warnings.push(`Some draws have no generated quantities. ${rejection}`);
  if (broken.length > 0) {
    const which = `"${broken[0]}"${broken.length > 1 ? ` and ${broken.length - 1} more` : ''}`;
    warnings.push(
      `There is no summary of ${which}, as some draws are not finite or too large. ${DRAWS_FILE} has them.`,
    );
  }
  if (summarised.length < reported.length) {
    warnings.push(
      `Only the first ${summarised.length} of ${reported.length} quantities are summarised. ${DRAWS_FILE} has them all, and "quantities" chooses among them.`,
    );
  }
  const evidence = { logEvidence: draws.logEvidence?.value, logEvidenceError: draws.logEvidence?.error };
  return { parameters: Object.fromEntries(summaries), diagnostics, ...evidence, artifacts, warnings };
}

function chooseQuantities({ model: { names }, quantities, draws }: Run): Reported[] {
  const reported = [...names.parameters, ...names.transformed, ...names.generated]
    .map((name, index) => ({ name, index }))
    .filter(({ name, index }) => index < names.parameters.length || (quantities?.includes(name.split('[')[0]) ?? true));
  if (reported.length * draws.count <= MOST_WRITTEN_VALUES) return reported;
  throw new CredenceError(
    'limit-exceeded',
    `${draws.count} draws of ${reported.length} quantities are over the limit of ${MOST_WRITTEN_VALUES} numbers. ` +
      'Ask for fewer draws, or name the variables that you need in "quantities".',
  );
}

/** @param values filled with the draws of the first quantities */
async function writeDraws(
  run: Run,
  reported: Reported[],
  values: Float64Array[],
  files: CsvFiles,
): Promise<{ artifacts: Artifact[]; rejection?: string }> {
  const { model, draws, random, onProgress } = run;
  const { count, chains = 1, logWeights } = draws;
  const { lp__: logDensities, ...own } = draws.columns ?? {};
  const header = `${['lp__', ...Object.keys(own), ...reported.map(({ name }) => columnName(name))].join(',')}\n`;
  const weights = logWeights && normalisedWeights(logWeights);
  const copies = weights && resampledCounts(weights, random);
  let rejection: string | undefined;
  for (let draw = 0; draw < count; draw++) {
    const position = rowOf(draws.positions, model.dimension, draw);
    const all = model.quantitiesAt(position, random, (reason) => {
      rejection = reason;
    });
    const row = reported.map(({ index }) => all[index]);
    for (let column = 0; column < values.length; column++) values[column][draw] = row[column];
    const logDensity = logDensities?.[draw] ?? model.logDensity(position);
    const line = drawLine([logDensity, ...Object.values(own).map((column) => column[draw]), ...row]);
    await files.append(DRAWS_FILE, header, line.repeat(copies?.[draw] ?? 1));
    if (chains > 1) await files.append(`chain-${Math.floor((draw * chains) / count) + 1}.csv`, header, line);
    if (weights) await files.append('weighted-draws.csv', `weight__,${header}`, `${weights[draw]},${line}`);
    if (draw % BETWEEN_PAUSES === 0) await setImmediate(onProgress((0.5 * draw) / count));
  }
  return { artifacts: await files.finish(), rejection };
}

async function summarise(
  { draws, onProgress }: Run,
  quantities: Reported[],
  values: Float64Array[],
): Promise<{ summaries: [string, QuantitySummary][]; broken: string[] }> {
  const summariser = summariserFor(draws);
  const summaries: [string, QuantitySummary][] = [];
  const broken: string[] = [];
  for (const [column, { name }] of quantities.entries()) {
    const summary = values[column].every(Number.isFinite) ? summariser(values[column]) : undefined;
    if (summary && Object.values(summary).every(Number.isFinite)) summaries.push([name, summary]);
    else broken.push(name);
    if (column % BETWEEN_PAUSES === 0) await setImmediate(onProgress(0.5 + (0.5 * column) / quantities.length));
  }
  return { summaries, broken };
}

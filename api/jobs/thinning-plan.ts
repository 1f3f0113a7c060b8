import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { ThinRequest } from '../../shared/contracts/job-requests.ts';
import { checkThinningSize, KSD_THINNING, type ThinningOptions } from '../../shared/contracts/methods/thinning.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import { checkData } from '../../shared/stan/data.ts';
import { declaredIn, readProgram } from '../../shared/stan/program.ts';
import type { ThinWork } from '../../shared/storage/job-records.ts';
import { completeOptions } from '../plugins/validation.ts';
import { columnFinder } from './columns.ts';
import { methodCalled } from './methods.ts';

const FORMS =
  'Give "job" alone, for the draws of a sampling job; or a "dataset" of draws with the "program" of their density; ' +
  'or a "dataset" with its "columns" and their "scores".';

export async function planThinning(project: string, request: ThinRequest, services: Services): Promise<ThinWork> {
  const method = methodCalled(request.method as string, [KSD_THINNING]);
  const options: ThinningOptions = completeOptions(method, request.options ?? {});
  const { job, dataset: id, program, data, columns, scores } = request;
  const given = Object.entries({ job, dataset: id, program, data, columns, scores }).filter(
    ([, value]) => value !== undefined,
  );
  if (!/^(job|dataset (program( data)?|columns scores))$/.test(given.map(([name]) => name).join(' ')))
    throw invalid(FORMS);

  if (job !== undefined) await checkSampled(project, job, options, services);
  else {
    const dataset = await services.storage.datasets.get({ project, id: id as string });
    const dimension =
      program === undefined ? checkScores(request, dataset) : checkProgram(program, data ?? {}, dataset);
    checkThinningSize(options, dataset.rows, dimension);
  }
  return { type: 'thin', job, dataset: id, options };
}

async function checkSampled(project: string, id: string, options: ThinningOptions, { board }: Services): Promise<void> {
  const job = await board.get({ project, id });
  if (job.type !== 'sample' || job.request.program === undefined)
    throw invalid(`Job ${job.id} did not sample a program, so it has no draws with a density. ${FORMS}`);
  if (job.request.observed !== undefined)
    throw invalid(
      `Job ${job.id} has "observed", so its program and data alone do not give the density of its draws. ${FORMS}`,
    );
  if (!job.result) throw new CredenceError('conflict', `Job ${job.id} has no draws, as it is ${job.status}.`);
  checkThinningSize(options, job.result.diagnostics.draws, 1);
}

/** @returns the dimension */
function checkScores({ columns = [], scores = [] }: ThinRequest, dataset: Dataset): number {
  if (columns.length !== scores.length)
    throw invalid(
      `There are ${columns.length} "columns" and ${scores.length} "scores". Give one score for each column.`,
    );
  for (const { name, type, missing } of [...columns, ...scores].map(columnFinder(dataset))) {
    if (type !== 'number' || missing > 0)
      throw new CredenceError('invalid-data', `Column ${quote(name)} must have a number in every row.`);
  }
  return columns.length;
}

/** @returns the dimension, or 1 if only running the program will show it */
function checkProgram(text: string, data: Record<string, unknown>, dataset: Dataset): number {
  const program = readProgram(text);
  const { dimension = 1 } = checkData(program, data);
  const variables = new Set(dataset.columns.map(({ name }) => name.split(/[.[]/)[0]));
  const absent = declaredIn(program, 'parameters').find((name) => !variables.has(name));
  if (absent === undefined) return dimension;
  throw new CredenceError(
    'invalid-data',
    `The dataset has no draws of the parameter "${absent}". Name its columns as Stan does: "${absent}", or "${absent}.1" and so on.`,
  );
}

function invalid(detail: string): CredenceError {
  return new CredenceError('invalid-request', detail);
}

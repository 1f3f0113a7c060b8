import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { FitRequest } from '../../shared/contracts/job-requests.ts';
import type { FitEntry } from '../../shared/contracts/methods/entry.ts';
import { FITTERS } from '../../shared/contracts/methods/fitters.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { FitWork } from '../../shared/storage/job-records.ts';
import { completeOptions } from '../plugins/validation.ts';
import { columnFinder, fieldOf } from './columns.ts';
import { methodCalled } from './methods.ts';
import { checkReference } from './reference-plan.ts';

/** @param request one whose `method` and `seed` are filled in */
export async function planFit(request: FitRequest, dataset: Dataset, reference?: Dataset): Promise<FitWork> {
  const { name, seed = 0 } = request;
  const method = methodCalled(request.method as string, FITTERS);
  const options = completeOptions(method, request.options ?? {});
  checkFields(request, method);
  const columns = request.columns?.map(columnFinder(dataset)) ?? dataset.columns;
  const refusal = method.refusal?.(options, { columns, rows: dataset.rows }, request);
  if (refusal) throw new CredenceError('invalid-request', refusal);
  if (reference) checkReference(reference, dataset, columns);
  const columnsAreNamed = request.columns !== undefined;
  const plan = { method: method.name, options, columns: columns.map(fieldOf), columnsAreNamed, seed };
  if (request.program !== undefined) (await import('./row-program-checks.ts')).checkRowProgram(request, plan, dataset);
  return { type: 'fit', dataset: dataset.id, reference: reference?.id, plan, name };
}

/** A field that only other methods read must not be ignored in silence. */
function checkFields(request: FitRequest, method: FitEntry): void {
  for (const field of Object.keys(request) as (keyof FitRequest)[]) {
    const takers = FITTERS.filter(({ takes }) => takes?.includes(field));
    if (takers.length === 0 || takers.includes(method)) continue;
    const names = takers.map(({ name }) => quote(name)).join(' or ');
    throw new CredenceError(
      'invalid-request',
      `Method "${method.name}" takes no "${field}". Leave it out, or use ${names}.`,
    );
  }
}

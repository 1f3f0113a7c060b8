import type { SampleRequest } from '../../shared/contracts/job-requests.ts';
import { checkSamplingSize, SAMPLERS } from '../../shared/contracts/methods/samplers.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import { checkData } from '../../shared/stan/data.ts';
import { type CheckedProgram, declaredIn, readProgram } from '../../shared/stan/program.ts';
import type { SampleWork } from '../../shared/storage/job-records.ts';
import { completeOptions } from '../plugins/validation.ts';
import { methodCalled } from './methods.ts';

/** @param request one whose `method` and `seed` are filled in */
export function planSampling(request: SampleRequest): SampleWork {
  const { data = {}, init = {}, quantities = [], seed = 0 } = request;
  const method = methodCalled(request.method as string, SAMPLERS);
  const options = completeOptions(method, request.options ?? {});
  const text = request.program ?? method.impliedProgram?.(options);
  if (text === undefined) throw invalid('"program" is required. Give the text of a Stan program.');

  const program = readProgram(text);
  checkNames('init', Object.keys(init), declaredIn(program, 'parameters'), 'a parameter');
  checkNames('quantities', quantities, reportable(program), 'a parameter or a quantity');
  const { dimension, warnings } = checkData(program, data, init);
  const refusal = method.refusal?.(options, request);
  if (refusal) throw invalid(refusal);
  if (dimension !== undefined) checkSamplingSize(method, options, dimension);
  return { type: 'sample', program: text, plan: { method: method.name, options, seed }, warnings };
}

function reportable(program: CheckedProgram): string[] {
  const blocks = ['parameters', 'transformed parameters', 'generated quantities'] as const;
  return blocks.flatMap((block) => declaredIn(program, block));
}

function checkNames(field: string, names: string[], known: string[], kind: string): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw invalid(`"${field}" names ${quote(unknown)}, which is not ${kind} of the program. ${suggest(unknown, known)}`);
}

function invalid(detail: string): CredenceError {
  return new CredenceError('invalid-request', detail);
}

import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { SampleRequest } from '../../shared/contracts/job-requests.ts';
import type { SamplerEntry } from '../../shared/contracts/methods/entry.ts';
import { checkSamplingSize, SAMPLERS } from '../../shared/contracts/methods/samplers.ts';
import type { Observation } from '../../shared/contracts/observations.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import { checkData } from '../../shared/stan/data.ts';
import { type CheckedProgram, declaredIn, readProgram } from '../../shared/stan/program.ts';
import type { SampleWork } from '../../shared/storage/job-records.ts';
import { completeOptions } from '../plugins/validation.ts';
import { methodCalled } from './methods.ts';
import { checkObservations, checkSimulations } from './observation-checks.ts';

/** @param request one whose `method` and `seed` are filled in */
export async function planSampling(
  request: SampleRequest,
  datasetCalled: (id: string) => Promise<Dataset>,
): Promise<SampleWork> {
  const { dataset, seed = 0 } = request;
  const method = methodCalled(request.method as string, SAMPLERS);
  const options = completeOptions(method, request.options ?? {});
  const observations = checkObservations(method, request);
  const refusal = method.refusal?.(options, request);
  if (refusal) throw invalid(refusal);

  const program = request.program ?? method.impliedProgram?.(options);
  const { dimension, warnings } =
    dataset === undefined
      ? checkProgram(program, method, request, observations)
      : { dimension: checkSimulations(request, observations, await datasetCalled(dataset)), warnings: [] };
  if (dimension !== undefined) checkSamplingSize(method, options, dimension, observations.length || 1);
  return { type: 'sample', program, dataset, plan: { method: method.name, options, seed }, warnings };
}

function checkProgram(
  text: string | undefined,
  { observes }: SamplerEntry,
  { data = {}, init = {}, quantities = [] }: SampleRequest,
  observations: Observation[],
): ReturnType<typeof checkData> {
  if (text === undefined) throw invalid('"program" is required. Give the text of a Stan program.');
  const program = readProgram(text);
  checkNames('init', Object.keys(init), declaredIn(program, 'parameters'), 'a parameter');
  checkNames('quantities', quantities, reportable(program), 'a parameter or a quantity');
  if (!observes || observations.length === 0) return checkData(program, data, init);

  for (const observation of observations) {
    const names = Object.keys(observation);
    checkNames('observed', names, declaredIn(program, observes), `in the "${observes}" block`);
    const twice = names.find((name) => Object.hasOwn(data, name));
    if (twice !== undefined) throw invalid(`${quote(twice)} is in both "data" and "observed". Take it out of "data".`);
  }
  const [checked, ...others] = observations.map((observation) => checkData(program, data, init, observation));
  if (checked.dimension === 0) throw invalid('The program has no parameters to infer from "observed". Declare some.');
  if (others.every(({ dimension }) => dimension === checked.dimension)) return checked;
  throw invalid('The sizes of the parameters depend on the observation. Post a job for each one.');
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

/** The checks of `observed`, and of the table of simulations that can stand in for a program. */
import type { Column } from '../../shared/contracts/columns.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { SampleRequest } from '../../shared/contracts/job-requests.ts';
import { FEWEST_SIMULATIONS, MOST_OBSERVED_VALUES } from '../../shared/contracts/methods/contrastive.ts';
import type { SamplerEntry } from '../../shared/contracts/methods/entry.ts';
import { elementsOf, type Observation, observationsIn } from '../../shared/contracts/observations.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import { columnFinder } from './columns.ts';

/** A parameter with fewer different values is a choice among cases, which a generator cannot make. */
const FEWEST_PARAMETER_VALUES = 20;

/** @returns the request's observations, all of one shape; none if it has no `observed` */
export function checkObservations({ name, observes }: SamplerEntry, request: SampleRequest): Observation[] {
  const { observed, dataset, target } = request;
  if (observes !== 'generated quantities' && (dataset ?? target) !== undefined)
    throw invalid(
      `Method "${name}" takes no "dataset" or "target". For a table of simulations, use "joint-contrastive-vi".`,
    );
  if (target !== undefined && dataset === undefined)
    throw invalid('"target" names columns of a table. Give its "dataset", or leave "target" out.');
  if (observed === undefined) return [];
  if (!observes) throw invalid(`Method "${name}" takes no "observed". Give those values in "data".`);

  const observations = observationsIn(observed);
  const [first, ...others] = observations.map(elementsOf);
  const odd = others.findIndex(
    (other) => other.size !== first.size || [...other.keys()].some((key) => !first.has(key)),
  );
  if (odd >= 0) throw invalid(`Observation ${odd + 2} differs from the first in its names or sizes. Make them alike.`);
  if (first.size === 0) throw invalid('"observed" holds no number. Give at least one.');
  if (first.size > MOST_OBSERVED_VALUES && (observes !== 'data' || others.length > 0)) {
    const remedy = observes === 'data' ? 'Post a job for each observation.' : 'Reduce it to a few summaries.';
    throw new CredenceError(
      'limit-exceeded',
      `An observation has ${first.size} numbers, and the networks read at most ${MOST_OBSERVED_VALUES}. ${remedy}`,
    );
  }
  return observations;
}

/** @returns the number of parameters */
export function checkSimulations(request: SampleRequest, [observation]: Observation[], dataset: Dataset): number {
  const stray = (['program', 'data', 'init', 'quantities'] as const).find((field) => request[field] !== undefined);
  if (stray) throw invalid(`A "dataset" of simulations takes the place of a program. Leave out it or "${stray}".`);
  if (request.target === undefined) throw invalid('"target" is required. Name the columns that hold the parameters.');
  const columnCalled = columnFinder(dataset);
  const parameters = [request.target].flat().map(columnCalled);
  const outcomes = Object.keys(observation).map(columnCalled);
  for (const { name } of outcomes) {
    if (parameters.some((parameter) => parameter.name === name))
      throw invalid(`Column ${quote(name)} is in both "target" and "observed". Take it out of one.`);
    if (Array.isArray(observation[name]))
      throw invalid(`In "observed", ${quote(name)} is a column. Give it one number.`);
  }
  if (dataset.rows < FEWEST_SIMULATIONS)
    throw unusable(
      `The dataset has ${dataset.rows} simulations. Give at least ${FEWEST_SIMULATIONS}, and thousands if you can.`,
    );
  [...parameters, ...outcomes].forEach(checkNumbers);
  const discrete = parameters.find(({ distinct }) => distinct < FEWEST_PARAMETER_VALUES);
  if (!discrete) return parameters.length;
  throw unusable(
    `A parameter must be continuous, and ${quote(discrete.name)} has only ${discrete.distinct} different values. ` +
      'To choose among cases, train a classifier on the table.',
  );
}

function checkNumbers({ name, type }: Column): void {
  if (type !== 'number')
    throw unusable(`Column ${quote(name)} has the type "${type}". Code it as numbers, or leave it out.`);
}

function invalid(detail: string): CredenceError {
  return new CredenceError('invalid-request', detail);
}

function unusable(detail: string): CredenceError {
  return new CredenceError('invalid-data', detail);
}

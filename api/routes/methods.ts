import { JobType } from '../../shared/contracts/jobs.ts';
import type { MethodEntry, MethodListing, SamplerEntry } from '../../shared/contracts/methods/entry.ts';
import { DEFAULT_METHODS, hasMethods, METHODS_BESIDE_TRAINING } from '../../shared/contracts/methods/job-methods.ts';
import { dictionary, named } from '../../shared/contracts/schema.ts';
import { Likelihood, Task } from '../../shared/contracts/training.ts';
import Type, { type Static } from '../../shared/contracts/typebox.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { json, responses } from './describe.ts';

const Method = named('Method', {
  name: Type.String(),
  jobTypes: Type.Array(JobType),
  summary: Type.String(),
  defaultFor: Type.Array(JobType, { description: 'The types of job that get this method when they name none.' }),
  tasks: Type.Optional(Type.Array(Task, { description: 'Of a training method, as are the next three.' })),
  networks: Type.Optional(Type.Array(Type.String(), { description: 'The types of `network` that it takes.' })),
  likelihoods: Type.Optional(Type.Array(Likelihood)),
  maxRows: Type.Optional(Type.Integer()),
  maxDimension: Type.Optional(Type.Integer({ description: 'Of a sampler: the most free parameters that it takes.' })),
  options: dictionary(Type.Unknown(), { description: 'A JSON Schema, with defaults, for the first of `jobTypes`.' }),
  optionsByJobType: Type.Optional(
    dictionary(dictionary(Type.Unknown()), { description: 'Of a method that serves several: the schema for each.' }),
  ),
});

/** @param listings those of one name, for different types of job */
function describe(listings: MethodListing[]): Record<keyof Static<typeof Method>, unknown> {
  const [{ name }] = listings;
  const isDefault = (type: JobType): boolean => hasMethods(type) && [DEFAULT_METHODS[type]].flat().includes(name);
  const served = listings
    .flatMap((listing) => listing.jobTypes.map((type) => ({ type, ...listing })))
    .sort((first, second) => Number(isDefault(second.type)) - Number(isDefault(first.type)));
  const jobTypes = served.map(({ type }) => type);
  const [{ summary, options }] = served;
  const { tasks, networks, likelihoods, maxRows, maxDimension }: MethodEntry & SamplerEntry = Object.assign(
    {},
    ...served,
  );
  const optionsByJobType =
    served.length > 1 ? Object.fromEntries(served.map((each) => [each.type, each.options])) : undefined;
  const limits = { tasks, networks, likelihoods, maxRows, maxDimension };
  return { name, jobTypes, summary, defaultFor: jobTypes.filter(isDefault), ...limits, options, optionsByJobType };
}

export function methodRoutes(app: App, { config }: Services): void {
  const listings = [...config.methods, ...METHODS_BESIDE_TRAINING];
  const names = [...new Set(listings.map(({ name }) => name))];
  const items = names.map((name) => describe(listings.filter((listing) => listing.name === name)));

  app.get(
    '/methods',
    {
      config: { withoutRedis: true },
      schema: {
        operationId: 'listMethods',
        tags: ['models'],
        summary: 'List the methods and their options',
        response: responses({ 200: json('Every method.', named('MethodList', { items: Type.Array(Method) })) }),
      },
    },
    () => ({ items }),
  );
}

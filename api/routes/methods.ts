import { JobType } from '../../shared/contracts/jobs.ts';
import type { MethodEntry, MethodListing } from '../../shared/contracts/methods/entry.ts';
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
  default: Type.Boolean({ description: 'Whether a job of its type that names no method gets this one.' }),
  tasks: Type.Optional(Type.Array(Task, { description: 'Of a training method, as are the next three.' })),
  networks: Type.Optional(Type.Array(Type.String(), { description: 'The types of `network` that it takes.' })),
  likelihoods: Type.Optional(Type.Array(Likelihood)),
  maxRows: Type.Optional(Type.Integer()),
  options: dictionary(Type.Unknown(), { description: 'A JSON Schema, with defaults.' }),
});

function describe(method: MethodListing & Partial<MethodEntry>): Record<keyof Static<typeof Method>, unknown> {
  const { name, jobTypes, summary, tasks, networks, likelihoods, maxRows, options } = method;
  const isDefault = jobTypes.some((type) => hasMethods(type) && DEFAULT_METHODS[type] === name);
  return { name, jobTypes, summary, default: isDefault, tasks, networks, likelihoods, maxRows, options };
}

export function methodRoutes(app: App, { config }: Services): void {
  const items = [...config.methods, ...METHODS_BESIDE_TRAINING].map(describe);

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

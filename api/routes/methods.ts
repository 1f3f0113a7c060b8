import Type, { type Static } from 'typebox';
import { JobType } from '../../shared/contracts/jobs.ts';
import { DEFAULT_METHOD } from '../../shared/contracts/methods/catalogue.ts';
import { dictionary, named } from '../../shared/contracts/schema.ts';
import { Likelihood, Task } from '../../shared/contracts/training.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { json, responses } from './describe.ts';

const Method = named('Method', {
  name: Type.String(),
  jobTypes: Type.Array(JobType),
  summary: Type.String(),
  default: Type.Boolean({ description: 'Whether a job that names no method gets this one.' }),
  tasks: Type.Array(Task),
  networks: Type.Array(Type.String(), { description: 'The types of `network` that it takes.' }),
  likelihoods: Type.Array(Likelihood),
  maxRows: Type.Optional(Type.Integer()),
  options: dictionary(Type.Unknown(), { description: 'A JSON Schema, with defaults.' }),
});

export function methodRoutes(app: App, { config }: Services): void {
  const items: Record<keyof Static<typeof Method>, unknown>[] = config.methods.map(
    ({ name, jobTypes, summary, tasks, networks, likelihoods, maxRows, options }) => ({
      name,
      jobTypes,
      summary,
      default: name === DEFAULT_METHOD,
      tasks,
      networks,
      likelihoods,
      maxRows,
      options,
    }),
  );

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

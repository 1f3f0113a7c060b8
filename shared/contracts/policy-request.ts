import { EnvironmentOptions } from './environments.ts';
import { ENVIRONMENTS } from './methods/policies.ts';
import { ModelName } from './models.ts';
import { LogColumns, PolicyProblem } from './policy-problem.ts';
import { ModelReference } from './predictions.ts';
import { commonFields, DatasetId, methodFields } from './request-fields.ts';
import { choice, dictionary, named, Seed } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const PolicyRequest = named(
  'PolicyRequest',
  {
    type: choice(['policy']),
    dataset: Type.Optional(Type.String({ ...DatasetId, description: 'A log: a transition in each row.' })),
    transitions: Type.Optional(
      Type.Array(dictionary(Type.Unknown()), {
        minItems: 1,
        maxItems: 10_000,
        description: 'In place of `dataset`: the rows of a small log, as cells by column name.',
      }),
    ),
    environment: Type.Optional(
      choice(
        ENVIRONMENTS.map(({ name }) => name),
        { description: 'In place of a log: a built-in simulator to act in.' },
      ),
    ),
    environmentOptions: Type.Optional(EnvironmentOptions),
    parent: Type.Optional({
      ...ModelReference,
      description: 'A policy to continue, with its problem, method and options.',
    }),
    batchId: Type.Optional(
      Type.String({
        minLength: 1,
        maxLength: 200,
        description: 'Names the log, which then counts once however often it is sent.',
      }),
    ),
    state: Type.Optional({
      ...PolicyProblem.properties.state,
      description: 'By default, every column with no other role.',
    }),
    action: Type.Optional({
      ...PolicyProblem.properties.action,
      description: 'By default the column "action", or those like "action_1" and "action.force".',
    }),
    columns: Type.Optional(LogColumns),
    ...methodFields('policy', 'PolicyOptions'),
    method: Type.Optional(
      Type.String({
        description:
          'By default `ksrl` for actions that are numbers; for labels `steering`, or `ckil` if there is no reward.',
      }),
    ),
    seed: Type.Optional(Seed),
    name: Type.Optional({ ...ModelName, description: "Of the new model. By default the parent's." }),
    ...commonFields,
  },
  {
    description:
      'It has one of `dataset`, `transitions` and `environment`, or none for a policy that has seen nothing.',
    examples: [{ type: 'policy', dataset: 'dataset-0mjf3jx8b2n5e7wq0c4d', name: 'maintenance' }],
  },
);
export type PolicyRequest = Static<typeof PolicyRequest>;

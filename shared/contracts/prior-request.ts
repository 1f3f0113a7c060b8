import { DenseNetwork } from './learnt-priors.ts';
import { ModelName } from './models.ts';
import { ColumnNames, commonFields, DatasetId, methodFields } from './request-fields.ts';
import { choice, named, Seed } from './schema.ts';
import { Task } from './training.ts';
import Type, { type Static } from './typebox.ts';

export const PriorRequest = named(
  'PriorRequest',
  {
    type: choice(['prior']),
    dataset: Type.Optional(
      Type.String({
        ...DatasetId,
        description: 'Rows of features, which need no labels. Only the `reference-prior` of one parameter has none.',
      }),
    ),
    target: Type.Optional(
      Type.Union([Type.String(), ColumnNames], {
        title: 'Target',
        description: 'What training will predict, if the dataset has it. Its cells only tell the task and the classes.',
      }),
    ),
    classes: Type.Optional(
      Type.Array(Type.String({ maxLength: 200 }), {
        minItems: 2,
        maxItems: 200,
        uniqueItems: true,
        description: 'Those that training will meet, if `target` does not show them all.',
      }),
    ),
    features: Type.Optional({ ...ColumnNames, description: 'By default, every other column.' }),
    task: Type.Optional(Task),
    ...methodFields('prior', 'PriorOptions'),
    network: Type.Optional(DenseNetwork),
    seed: Type.Optional(Seed),
    name: Type.Optional(ModelName),
    ...commonFields,
  },
  { examples: [{ type: 'prior', dataset: 'dataset-0mjf3jx8b2n5e7wq0c4d', classes: ['no', 'yes'], name: 'steady' }] },
);
export type PriorRequest = Static<typeof PriorRequest>;

import { ModelName } from './models.ts';
import { answerOptions, ModelReference } from './predictions.ts';
import { ColumnNames, commonFields, DatasetId, methodFields } from './request-fields.ts';
import { choice, named, Seed } from './schema.ts';
import Type, { type Static } from './typebox.ts';

export const ChangepointsRequest = named(
  'ChangepointsRequest',
  {
    type: choice(['changepoints']),
    dataset: Type.String({ ...DatasetId, description: 'Rows in order of time. With `parent`, the new ones alone.' }),
    columns: Type.Optional({
      ...ColumnNames,
      description: "The series, which change together. By default the parent's, or the only column of numbers.",
    }),
    features: Type.Optional({ ...ColumnNames, description: 'Columns that explain the series, and are not forecast.' }),
    time: Type.Optional(Type.String({ description: 'A column that labels the rows. It does not space or sort them.' })),
    parent: Type.Optional({
      ...ModelReference,
      description: 'A model to continue, with its columns, method and options.',
    }),
    ...methodFields('changepoints', 'ChangepointsOptions'),
    level: answerOptions.level,
    runLengths: Type.Optional(
      Type.Boolean({ default: false, description: "Also write each row's whole posterior of run lengths to a file." }),
    ),
    seed: Type.Optional(Seed),
    name: Type.Optional(ModelName),
    ...commonFields,
  },
  { examples: [{ type: 'changepoints', dataset: 'dataset-0mjf3jx8b2n5e7wq0c4d', columns: ['flow'], time: 'day' }] },
);
export type ChangepointsRequest = Static<typeof ChangepointsRequest>;

import { Field } from './columns.ts';
import { Insights } from './insights.ts';
import { Pruning } from './methods/pruning.ts';
import { named, Seed, Timestamp, Warnings } from './schema.ts';
import { Task } from './training.ts';
import Type, { type Static } from './typebox.ts';
import { Validation } from './validation.ts';

export const ModelName = Type.String({
  pattern: '^[A-Za-z0-9][A-Za-z0-9._-]*$',
  maxLength: 100,
  description: 'Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.',
});

export const Model = named('Model', {
  id: Type.String(),
  name: Type.Optional(Type.String()),
  version: Type.Optional(Type.Integer({ description: 'Counts the models of this name from 1; never used twice.' })),
  job: Type.String({ description: 'The job that made it.' }),
  dataset: Type.String({ description: 'The dataset that it learnt from, which may have been deleted since.' }),
  task: Task,
  method: Type.String(),
  seed: Seed,
  targets: Type.Array(Field),
  features: Type.Array(Field, { description: 'The columns that a row must have.' }),
  classes: Type.Optional(Type.Array(Type.String())),
  validation: Validation,
  insights: Insights,
  pruning: Type.Optional(Pruning),
  warnings: Warnings,
  createdAt: Timestamp,
});
export type Model = Static<typeof Model>;

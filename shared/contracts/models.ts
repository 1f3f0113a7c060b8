import { CredenceError } from '../errors.ts';
import { FilterReport } from './changepoints.ts';
import { Field } from './columns.ts';
import { FitReport, FittedParameters } from './fitting.ts';
import { Insights } from './insights.ts';
import { PriorReport } from './learnt-priors.ts';
import { Pruning } from './methods/pruning.ts';
import { PolicyReport } from './policies.ts';
import { choice, named, Seed, Timestamp, Warnings } from './schema.ts';
import type { ModelSummary } from './training.ts';
import Type, { type Static } from './typebox.ts';
import { Validation } from './validation.ts';

export const ModelName = Type.String({
  pattern: '^[A-Za-z0-9][A-Za-z0-9._-]*$',
  maxLength: 100,
  description: 'Letters, digits, dots, hyphens and underscores, starting with a letter or a digit.',
});

export const ModelTask = choice(['regression', 'classification', 'density', 'changepoints', 'prior', 'policy'], {
  title: 'ModelTask',
  description:
    'What a model answers. The first two come from `train`, `density` from `fit`, and the others from the job of their name.',
});
export type ModelTask = Static<typeof ModelTask>;

export const Model = named(
  'Model',
  {
    id: Type.String(),
    name: Type.Optional(Type.String()),
    version: Type.Optional(Type.Integer({ description: 'Counts the models of this name from 1; never used twice.' })),
    job: Type.String({ description: 'The job that made it.' }),
    dataset: Type.Optional(Type.String({ description: 'That which it learnt from. It may have been deleted since.' })),
    task: ModelTask,
    method: Type.String(),
    seed: Seed,
    targets: Type.Array(Field),
    features: Type.Array(Field, { description: 'The columns that a row must have.' }),
    classes: Type.Optional(Type.Array(Type.String())),
    validation: Type.Optional(Validation),
    insights: Type.Optional(Insights),
    pruning: Type.Optional(Pruning),
    parameters: Type.Optional(FittedParameters),
    fit: Type.Optional(FitReport),
    filter: Type.Optional(FilterReport),
    policy: Type.Optional(PolicyReport),
    prior: Type.Optional(PriorReport),
    learntPrior: Type.Optional(
      Type.String({ description: 'The id of the prior that its training named. It may have been deleted since.' }),
    ),
    warnings: Warnings,
    createdAt: Timestamp,
  },
  { description: 'It has the reports of the job that made it: after `train`, always `validation` and `insights`.' },
);
export type Model = Static<typeof Model>;

/** One that `train` or `prune` made. */
export type SupervisedModel = Model & ModelSummary & { dataset: string };

export function isSupervised(model: Model): model is SupervisedModel {
  return model.task === 'regression' || model.task === 'classification';
}

/** @param treated completes "can be …" */
export function supervised(model: Model, treated: string): SupervisedModel {
  if (isSupervised(model)) return model;
  throw new CredenceError(
    'invalid-request',
    `Only a model from a "train" job can be ${treated}, and ${model.id} is a "${model.task}" model. Name another.`,
  );
}

/** A `fit` job's model that explains one column by the others. Its draws and quantiles are of that column. */
export function isFittedRegression({ task, targets }: Model): boolean {
  return task === 'density' && targets.length > 0;
}

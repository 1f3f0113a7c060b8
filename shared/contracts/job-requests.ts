import { ChangepointsRequest } from './changepoints-request.ts';
import { count } from './methods/options.ts';
import { SAMPLERS } from './methods/samplers.ts';
import { ModelName } from './models.ts';
import { Network } from './networks.ts';
import { Observed } from './observations.ts';
import { PolicyRequest } from './policy-request.ts';
import { answerOptions, ModelReference } from './predictions.ts';
import { PriorRequest } from './prior-request.ts';
import { ColumnNames, commonFields, DatasetId, methodFields, stanFields } from './request-fields.ts';
import { DEFAULT_CHAINS } from './sampling.ts';
import { choice, dictionary, named, Seed, tagged } from './schema.ts';
import { Likelihood, Split, Task } from './training.ts';
import Type, { type Static } from './typebox.ts';

const Placement = named(
  'Placement',
  {
    devices: Type.Optional(
      Type.Integer({
        minimum: 1,
        maximum: 256,
        default: 1,
        description: 'The most cores, or GPUs, that a worker uses for the job. It gets as many as are free.',
      }),
    ),
    workers: Type.Optional(
      Type.Integer({
        minimum: 1,
        default: 1,
        description: 'The most workers, on any machines, that share the particles of `deep-ensemble` or `multi-swag`.',
      }),
    ),
  },
  { description: 'Where the particles train. It changes the time that the job takes, and not its result.' },
);

export const TrainRequest = named(
  'TrainRequest',
  {
    type: choice(['train']),
    dataset: DatasetId,
    target: Type.Union([Type.String(), ColumnNames], {
      title: 'Target',
      description: 'The column to predict, or several columns of numbers.',
    }),
    features: Type.Optional(
      Type.Array(Type.String(), { minItems: 1, uniqueItems: true, description: 'By default, every other column.' }),
    ),
    task: Type.Optional(Task),
    ...methodFields('train', 'MethodOptions'),
    network: Type.Optional(Network),
    likelihood: Type.Optional(Likelihood),
    split: Type.Optional(Split),
    calibrate: Type.Optional(Type.Boolean({ default: true, description: '`false` gives the raw posterior.' })),
    placement: Type.Optional(Placement),
    seed: Type.Optional(Seed),
    name: Type.Optional(ModelName),
    ...commonFields,
  },
  { examples: [{ type: 'train', dataset: 'dataset-0mjf3jx8b2n5e7wq0c4d', target: 'price', name: 'house-prices' }] },
);
export type TrainRequest = Static<typeof TrainRequest>;

export const PredictJobRequest = named(
  'PredictJobRequest',
  { type: choice(['predict']), model: ModelReference, dataset: DatasetId, ...answerOptions, ...commonFields },
  { examples: [{ type: 'predict', model: 'house-prices', dataset: 'dataset-0mjf3jx8b2n5e7wq0c4d', level: 0.9 }] },
);
export type PredictJobRequest = Static<typeof PredictJobRequest>;

export const EvaluateRequest = named(
  'EvaluateRequest',
  { type: choice(['evaluate']), model: ModelReference, dataset: DatasetId, mode: answerOptions.mode, ...commonFields },
  { examples: [{ type: 'evaluate', model: 'house-prices@3', dataset: 'dataset-0mjf3jx8b2n5e7wq0c4d' }] },
);
export type EvaluateRequest = Static<typeof EvaluateRequest>;

export const PruneRequest = named(
  'PruneRequest',
  {
    type: choice(['prune']),
    model: ModelReference,
    dataset: Type.String({ ...DatasetId, description: 'Labelled rows that the model has not learnt from.' }),
    ...methodFields('prune', 'PruneOptions'),
    seed: Type.Optional(Seed),
    name: Type.Optional(ModelName),
    ...commonFields,
  },
  {
    examples: [
      { type: 'prune', model: 'house-prices', dataset: 'dataset-0mjf3jx8b2n5e7wq0c4d', options: { fraction: 0.7 } },
    ],
  },
);
export type PruneRequest = Static<typeof PruneRequest>;

export const SampleRequest = named(
  'SampleRequest',
  {
    type: choice(['sample']),
    ...stanFields,
    observed: Type.Optional(Observed),
    dataset: Type.Optional(
      Type.String({
        ...DatasetId,
        description: 'For `joint-contrastive-vi`, in place of `program`: a simulation in each row.',
      }),
    ),
    target: Type.Optional({
      ...TrainRequest.properties.target,
      description: 'The columns of `dataset` that hold the parameters.',
    }),
    init: Type.Optional(
      dictionary(Type.Unknown(), { description: 'Starting values for some parameters. The others start at random.' }),
    ),
    quantities: Type.Optional(
      Type.Array(Type.String(), {
        uniqueItems: true,
        description: 'The variables to report beside the parameters. By default, all transformed and generated ones.',
      }),
    ),
    ...methodFields('sample', 'SampleOptions'),
    placement: Type.Optional(
      named('SamplePlacement', {
        devices: count(1, 256, 'The most cores that the chains use. By default one each, as far as cores are free.'),
      }),
    ),
    seed: Type.Optional(Seed),
    ...commonFields,
  },
  {
    examples: [
      {
        type: 'sample',
        program: 'data { int n; int k; } parameters { real<lower=0, upper=1> p; } model { k ~ binomial(n, p); }',
        data: { n: 20, k: 14 },
      },
    ],
  },
);
export type SampleRequest = Static<typeof SampleRequest>;

export const ThinRequest = named(
  'ThinRequest',
  {
    type: choice(['thin']),
    job: Type.Optional(Type.String({ maxLength: 200, description: 'A `sample` job that has succeeded.' })),
    dataset: Type.Optional(Type.String({ ...DatasetId, description: 'In place of `job`: a draw in each row.' })),
    ...stanFields,
    columns: Type.Optional({
      ...ColumnNames,
      description: "In place of `program`: the columns of a draw's coordinates.",
    }),
    scores: Type.Optional({
      ...ColumnNames,
      description: "For each of `columns`, that of the log density's gradient.",
    }),
    ...methodFields('thin', 'ThinOptions'),
    seed: Type.Optional(Seed),
    ...commonFields,
  },
  { examples: [{ type: 'thin', job: 'job-0mjf3k2p1x7c4hq9ta5w', options: { size: 200 } }] },
);
export type ThinRequest = Static<typeof ThinRequest>;

export const FitRequest = named(
  'FitRequest',
  {
    type: choice(['fit']),
    dataset: DatasetId,
    columns: Type.Optional({ ...ColumnNames, description: 'Those to describe. By default, all.' }),
    reference: Type.Optional({ ...DatasetId, description: 'For `density-ratio`: the dataset to compare with.' }),
    target: Type.Optional(
      Type.String({ description: 'For a regression by `bbgvi`: the column that the others explain.' }),
    ),
    ...stanFields,
    ...methodFields('fit', 'FitOptions'),
    seed: Type.Optional(Seed),
    name: Type.Optional(ModelName),
    ...commonFields,
  },
  { examples: [{ type: 'fit', dataset: 'dataset-0mjf3jx8b2n5e7wq0c4d', name: 'usual-orders' }] },
);
export type FitRequest = Static<typeof FitRequest>;

export const JobRequest = tagged('JobRequest', [
  TrainRequest,
  PredictJobRequest,
  EvaluateRequest,
  PruneRequest,
  SampleRequest,
  ThinRequest,
  FitRequest,
  ChangepointsRequest,
  PriorRequest,
  PolicyRequest,
]);
export type JobRequest = Static<typeof JobRequest>;

export function placementOf(request: JobRequest): Required<Static<typeof Placement>> {
  if (request.type === 'sample') return { devices: coresFor(request), workers: 1 };
  return { devices: 1, workers: 1, ...(request.type === 'train' && request.placement) };
}

function coresFor({ method, options, placement }: SampleRequest): number {
  if (SAMPLERS.find(({ name }) => name === method)?.computesOn !== 'threads') return 1;
  return Math.min(Number(options?.chains ?? DEFAULT_CHAINS), placement?.devices ?? Number.POSITIVE_INFINITY);
}

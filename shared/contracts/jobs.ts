import { FilterReport, Segment } from './changepoints.ts';
import { ChangepointsRequest } from './changepoints-request.ts';
import { FitReport, FittedParameters } from './fitting.ts';
import { Insights } from './insights.ts';
import {
  EvaluateRequest,
  FitRequest,
  PredictJobRequest,
  PruneRequest,
  SampleRequest,
  ThinRequest,
  TrainRequest,
} from './job-requests.ts';
import { PriorReport } from './learnt-priors.ts';
import { Pruning } from './methods/pruning.ts';
import { CurvePoint, PolicyReport } from './policies.ts';
import { PolicyRequest } from './policy-request.ts';
import { PriorRequest } from './prior-request.ts';
import { Problem } from './problem.ts';
import { QuantitySummary, SampleDiagnostics } from './sampling.ts';
import { choice, dictionary, named, Timestamp, tagged, Warnings } from './schema.ts';
import Type, {
  type Static,
  type TObject,
  type TOptional,
  type TSchema,
  type TSchemaOptions,
  type TUnsafe,
} from './typebox.ts';
import { Evaluation, Validation } from './validation.ts';

export const JobType = choice(
  ['train', 'predict', 'evaluate', 'prune', 'sample', 'thin', 'fit', 'changepoints', 'prior', 'policy'],
  {
    title: 'JobType',
  },
);
export type JobType = Static<typeof JobType>;

export const JobStatus = choice(['queued', 'running', 'succeeded', 'failed', 'canceled'], { title: 'JobStatus' });
export type JobStatus = Static<typeof JobStatus>;

export function hasEnded({ status }: { status: JobStatus }): boolean {
  return status !== 'queued' && status !== 'running';
}

export const Progress = named('Progress', {
  fraction: Type.Number({ description: 'From 0 to 1.' }),
  stage: Type.Optional(Type.String({ description: 'The part of the work that `step` and `metrics` belong to.' })),
  step: Type.Optional(Type.Integer()),
  metrics: dictionary(Type.Number()),
});
export type Progress = Static<typeof Progress>;

export const JobState = named(
  'JobState',
  {
    status: JobStatus,
    attempts: Type.Integer({ description: 'How many times a worker has started or resumed the job.' }),
    progress: Progress,
    device: Type.Optional(Type.String({ description: 'The device that ran the latest attempt.' })),
    runtime: Type.Optional(Type.String({ description: '`native`, `wasm` (the slower fallback of `cpu`) or `eager`.' })),
    devices: Type.Optional(Type.Integer({ description: 'How many such devices that attempt was granted.' })),
    gpu: Type.Optional(Type.Boolean({ description: 'Whether it computed on a real GPU.' })),
    startedAt: Type.Optional(Timestamp),
  },
  { description: 'The part of a job that changes while it runs.' },
);
export type JobState = Static<typeof JobState>;

/** Of a job that makes a model. */
const newModel = { model: Type.String(), name: Type.Optional(Type.String()), version: Type.Optional(Type.Integer()) };

export const TrainResult = named('TrainResult', {
  ...newModel,
  validation: Validation,
  insights: Insights,
  warnings: Warnings,
});
export type TrainResult = Static<typeof TrainResult>;

export const Artifact = named('Artifact', {
  name: Type.String(),
  url: Type.String({ description: 'The path to download it from.' }),
  contentType: Type.String(),
  bytes: Type.Integer({ format: 'int64' }),
});
export type Artifact = Static<typeof Artifact>;

export const PredictResult = named('PredictResult', {
  model: Type.String(),
  rows: Type.Integer(),
  artifacts: Type.Array(Artifact, { description: 'The input rows with their answers.' }),
  warnings: Warnings,
});
export type PredictResult = Static<typeof PredictResult>;

export const EvaluateResult = named('EvaluateResult', {
  model: Type.String(),
  ...Evaluation.properties,
  warnings: Warnings,
});
export type EvaluateResult = Static<typeof EvaluateResult>;

export const PruneResult = named('PruneResult', {
  ...newModel,
  validation: Validation,
  pruning: Pruning,
  warnings: Warnings,
});
export type PruneResult = Static<typeof PruneResult>;

export const SampleResult = named('SampleResult', {
  parameters: dictionary(QuantitySummary, {
    description: 'For each element, such as `beta[1]`, of the parameters and the transformed and generated quantities.',
  }),
  diagnostics: SampleDiagnostics,
  logEvidence: Type.Optional(
    Type.Number({ description: 'The log of the marginal likelihood, if the method gives it.' }),
  ),
  logEvidenceError: Type.Optional(Type.Number({ description: 'Its standard error.' })),
  artifacts: Type.Array(Artifact, { description: "The draws, in Stan's columns. The first file has them all." }),
  warnings: Warnings,
});
export type SampleResult = Static<typeof SampleResult>;

export const ThinResult = named('ThinResult', {
  rows: Type.Array(Type.Integer(), { description: 'The draws that are kept, counted from 0.' }),
  draws: Type.Integer({ description: 'How many there were.' }),
  discrepancy: named(
    'Discrepancy',
    { before: Type.Number(), after: Type.Number() },
    { description: 'The kernel Stein discrepancy from the density. Lower is better.' },
  ),
  artifacts: Type.Array(Artifact, { description: 'The rows that are kept, with all their columns.' }),
  warnings: Warnings,
});
export type ThinResult = Static<typeof ThinResult>;

export const FitResult = named('FitResult', {
  ...newModel,
  parameters: FittedParameters,
  fit: FitReport,
  artifacts: Type.Array(Artifact),
  warnings: Warnings,
});
export type FitResult = Static<typeof FitResult>;

export const ChangepointsResult = named('ChangepointsResult', {
  ...newModel,
  changepoints: Type.Array(Type.Integer(), {
    description: "The rows that start a new segment, counted from 0. A parent's rows come first.",
  }),
  segments: Type.Array(Segment, { description: 'The most probable segmentation of all rows so far.' }),
  filter: FilterReport,
  artifacts: Type.Array(Artifact, {
    description: "For each of this job's rows, its forecast and its chance of a change.",
  }),
  warnings: Warnings,
});
export type ChangepointsResult = Static<typeof ChangepointsResult>;

export const PriorResult = named('PriorResult', {
  ...newModel,
  parameters: FittedParameters,
  prior: PriorReport,
  artifacts: Type.Array(Artifact, { description: 'For one parameter: draws of it.' }),
  warnings: Warnings,
});
export type PriorResult = Static<typeof PriorResult>;

export const PolicyResult = named('PolicyResult', {
  ...newModel,
  policy: PolicyReport,
  curve: Type.Optional(Type.Array(CurvePoint, { description: 'From an `environment`: each round.' })),
  repeated: Type.Optional(
    Type.Boolean({ description: 'True if `model` is not new, as it held this `batchId` already.' }),
  ),
  artifacts: Type.Array(Artifact, { description: 'The policy as files, for a client that acts without the server.' }),
  warnings: Warnings,
});
export type PolicyResult = Static<typeof PolicyResult>;

const commonFields = {
  id: Type.String(),
  ...JobState.properties,
  waitingReason: Type.Optional(Type.String({ description: 'Why no running worker can take this queued job.' })),
  createdAt: Timestamp,
  finishedAt: Type.Optional(Timestamp),
  error: Type.Optional(Problem),
};

type JobOf<Name extends JobType, Request extends TSchema, Result extends TSchema> = TObject<
  typeof commonFields & { type: TUnsafe<Name>; request: Request; result: TOptional<Result> }
>;

function jobOf<Name extends JobType, Request extends TSchema, Result extends TSchema>(
  type: Name,
  request: Request,
  result: Result,
  options?: TSchemaOptions,
): JobOf<Name, Request, Result> {
  const title = `${type[0].toUpperCase()}${type.slice(1)}Job`;
  const fields = { type: choice([type]), ...commonFields, request, result: Type.Optional(result) };
  return named(title, fields, options) as JobOf<Name, Request, Result>;
}

const RUNNING = {
  id: 'job-0mjf3k2p1x7c4hq9ta5w',
  type: 'train',
  status: 'running',
  request: { type: 'train', dataset: 'dataset-0mjf3jx8b2n5e7wq0c4d', target: 'price', seed: 1 },
  attempts: 1,
  device: 'cpu',
  runtime: 'native',
  gpu: false,
  progress: { fraction: 0.4, step: 1200, metrics: { loss: 0.31 } },
  createdAt: '2027-01-15T09:31:00.000Z',
  startedAt: '2027-01-15T09:31:00.412Z',
};

export const Job = tagged('Job', [
  jobOf('train', TrainRequest, TrainResult, { examples: [RUNNING] }),
  jobOf('predict', PredictJobRequest, PredictResult),
  jobOf('evaluate', EvaluateRequest, EvaluateResult),
  jobOf('prune', PruneRequest, PruneResult),
  jobOf('sample', SampleRequest, SampleResult),
  jobOf('thin', ThinRequest, ThinResult),
  jobOf('fit', FitRequest, FitResult),
  jobOf('changepoints', ChangepointsRequest, ChangepointsResult),
  jobOf('prior', PriorRequest, PriorResult),
  jobOf('policy', PolicyRequest, PolicyResult),
]);
export type Job = Static<typeof Job>;
export type JobResult = NonNullable<Job['result']>;

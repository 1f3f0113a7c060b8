import type { ChangepointPlan } from '../contracts/changepoints.ts';
import type { FitPlan } from '../contracts/fitting.ts';
import type { JobRequest } from '../contracts/job-requests.ts';
import type { Job } from '../contracts/jobs.ts';
import type { PriorPlan } from '../contracts/learnt-priors.ts';
import type { PruningPlan } from '../contracts/methods/pruning.ts';
import type { ThinningOptions } from '../contracts/methods/thinning.ts';
import type { PolicyPlan } from '../contracts/policies.ts';
import type { AnswerOptions, PredictionMode } from '../contracts/predictions.ts';
import type { SamplingPlan } from '../contracts/sampling.ts';
import type { TrainingPlan } from '../contracts/training.ts';
import type { Webhook } from '../contracts/webhooks.ts';
import { isId, type Ref } from '../ids.ts';
import { flatName, folderOf, keyOf, parseFlatName } from './layout.ts';
import { Records } from './records.ts';
import type { Store } from './store.ts';

export interface TrainWork {
  type: 'train';
  dataset: string;
  /** The learnt prior that the options name. */
  model?: string;
  plan: TrainingPlan;
  name?: string;
  /** The guesses made at submission. */
  warnings: string[];
}

export interface PredictWork {
  type: 'predict';
  dataset: string;
  model: string;
  options: AnswerOptions;
}

export interface EvaluateWork {
  type: 'evaluate';
  dataset: string;
  model: string;
  mode?: PredictionMode;
}

export interface PruneWork {
  type: 'prune';
  dataset: string;
  model: string;
  /** The model's own, for a Langevin phase. */
  trainingDataset?: string;
  plan: PruningPlan;
  name?: string;
}

export interface SampleWork {
  type: 'sample';
  /** The request's, or the one that its options imply. */
  program?: string;
  /** Of simulations, in place of a program. */
  dataset?: string;
  plan: SamplingPlan;
  warnings: string[];
}

/** It has one of `job` and `dataset`. */
export interface ThinWork {
  type: 'thin';
  job?: string;
  dataset?: string;
  options: ThinningOptions;
}

export interface FitWork {
  type: 'fit';
  dataset: string;
  /** A second dataset. */
  reference?: string;
  plan: FitPlan;
  name?: string;
}

export interface ChangepointsWork {
  type: 'changepoints';
  dataset: string;
  /** The parent. */
  model?: string;
  plan: ChangepointPlan;
  level: number;
  runLengths: boolean;
  seed: number;
  name?: string;
}

export interface PriorWork {
  type: 'prior';
  /** Absent for the prior of one parameter. */
  dataset?: string;
  plan: PriorPlan;
  name?: string;
  warnings: string[];
}

export interface PolicyWork {
  type: 'policy';
  dataset?: string;
  /** The parent. */
  model?: string;
  plan: PolicyPlan;
  /** With a `batchId`: digests of it and of its rows, and the first model of the parent's lineage. */
  batch?: { key: string; fingerprint: string };
  root?: string;
  /** Whether `model` holds the batch already, so that the job makes no other. */
  isRepeated?: boolean;
  name?: string;
  warnings: string[];
}

/** What a worker is to do, with names resolved and defaults filled in at submission. */
export type Work =
  | TrainWork
  | PredictWork
  | EvaluateWork
  | PruneWork
  | SampleWork
  | ThinWork
  | FitWork
  | ChangepointsWork
  | PriorWork
  | PolicyWork;

/** Whether the work reads a dataset, a model or another job, which must then stay until the work ends. */
export function needs(work: Work, id: string): boolean {
  const read: Partial<Record<'type' | 'dataset' | 'trainingDataset' | 'reference' | 'model' | 'job', string>> = work;
  return [read.dataset, read.trainingDataset, read.reference, read.model, read.job].includes(id);
}

export interface AcceptedJob<Kind extends Work = Work> extends Ref {
  /** As it is shown to the user, so without the webhook's secret. */
  request: JobRequest;
  work: Kind;
  createdAt: string;
  webhook?: Required<Webhook>;
  /** The digest of the request's `Idempotency-Key`. */
  idempotency?: string;
}

export interface EndedJob {
  job: Job;
  idempotency?: string;
}

const UNFINISHED = 'unfinished';

/**
 * A job has two records. The first is written on acceptance and stays until the clean-up after the job is complete.
 * The second is its end: it can be created only once, which makes an end state final.
 */
export class JobRecords {
  readonly #accepted: Records<AcceptedJob>;
  readonly #ended: Records<EndedJob>;

  constructor(store: Store) {
    this.#accepted = new Records(store);
    this.#ended = new Records(store);
  }

  accept(job: AcceptedJob): Promise<void> {
    return this.#accepted.write(acceptedKey(job), job);
  }

  async findAccepted(ref: Ref): Promise<AcceptedJob | undefined> {
    return isId('job', ref.id) ? this.#accepted.read(acceptedKey(ref)) : undefined;
  }

  removeAccepted(ref: Ref): Promise<void> {
    return this.#accepted.remove(acceptedKey(ref));
  }

  /** Oldest first, of one project or of all. */
  async unfinished(project?: string): Promise<Ref[]> {
    const refs = (await this.#accepted.names(UNFINISHED)).sort().map(parseFlatName);
    return refs.filter((ref) => project === undefined || ref.project === project);
  }

  /** False if the job has ended already. */
  end(ref: Ref, ended: EndedJob): Promise<boolean> {
    return this.#ended.create(keyOf('jobs', ref), ended);
  }

  async findEnded(ref: Ref): Promise<EndedJob | undefined> {
    return isId('job', ref.id) ? this.#ended.read(keyOf('jobs', ref)) : undefined;
  }

  removeEnded(ref: Ref): Promise<void> {
    return this.#ended.remove(keyOf('jobs', ref));
  }

  async ids(project: string): Promise<string[]> {
    const unfinished = (await this.unfinished(project)).map((ref) => ref.id);
    return [...new Set([...unfinished, ...(await this.#ended.names(folderOf(project, 'jobs')))])];
  }
}

function acceptedKey(ref: Ref): string {
  return `${UNFINISHED}/${flatName(ref)}`;
}

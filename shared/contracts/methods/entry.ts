import type { Column } from '../columns.ts';
import type { FitRequest, SampleRequest } from '../job-requests.ts';
import type { JobType } from '../jobs.ts';
import type { Network } from '../networks.ts';
import type { Likelihood, Task, TrainingPlan } from '../training.ts';
import type { TObject } from '../typebox.ts';

/** A method of any type of job, as `GET /methods` lists it. */
export interface MethodListing {
  name: string;
  jobTypes: readonly JobType[];
  summary: string;
  /** Every option is optional and described. One with no `default` says how it is chosen. */
  options: TObject;
}

/** What the API knows of a training method: enough to describe it and to refuse a job that it cannot run. */
export interface MethodEntry extends MethodListing {
  tasks: readonly Task[];
  /** Empty for a method that takes no `network`. */
  networks: readonly Network['type'][];
  likelihoods: readonly Likelihood[];
  /** In plain loops, in programs on one device, or in particles that can spread over several. */
  computesOn: 'processor' | 'device' | 'devices';
  /** Whether its posterior is draws of a network's weights, which can be written as ONNX. */
  isExportable?: boolean;
  /** Whether its fit usually comes with out-of-fold answers, so that no rows need be set aside for validation. */
  crossValidates?: boolean;
  /** Whether its particles train without messages, so that several workers can share them. */
  hasIndependentParticles?: boolean;
  /** Whether its `prior` can be the result of a `prior` job. */
  takesLearntPrior?: boolean;
  /** Whether it gets the rows that have no target too. */
  usesUnlabelledRows?: boolean;
  /** The most training rows that the method can take. */
  maxRows?: number;
  maxClasses?: number;
  maxTargets?: number;
  /** The most values that the network's last layer may read. */
  maxLastLayerInputs?: number;
  /** The hidden layers of an `mlp` that names none, if they are always the same. */
  defaultHidden?: number[];
  /** Why a network of about this many weights is too large. It follows the method's name, and ends with the remedy. */
  networkRefusal?(weights: number, rows: number): string | undefined;
  /** How many copies of the network's weights a job with these options holds, for the limit on its size. */
  weightCopies?(options: Record<string, unknown>): number;
  /** Why options that are each valid cannot go together, or with the rest of the job. It ends with the remedy. */
  refusal?(plan: TrainingPlan): string | undefined;
}

type Options = Record<string, unknown>;

/** What the API knows of a sampler. Its functions get options with the defaults filled in. */
export interface SamplerEntry extends MethodListing {
  /** In plain loops, in chains that each can have a thread, or in programs on a device. */
  computesOn: 'processor' | 'threads' | 'device';
  /** How many draws a job with these options gives, of all chains together. */
  drawCount(options: Options): number;
  /** The most free parameters that it takes. */
  maxDimension?: number;
  /** The block whose variables a request's `observed` names. Columns of a `dataset` can stand in for generated ones. */
  observes?: 'data' | 'generated quantities';
  /** The program of a job that has none, where the options themselves describe the density. */
  impliedProgram?(options: Options): string | undefined;
  /** Why options that are each valid cannot go together, or with the rest of the job. It ends with the remedy. */
  refusal?(options: Options, request: SampleRequest): string | undefined;
  /** The same, for what depends on the number of free parameters. */
  dimensionRefusal?(options: Options, dimension: number): string | undefined;
}

/** What the API knows of a method of the `fit` job. */
export interface FitEntry extends MethodListing {
  computesOn: 'processor' | 'device';
  /** The fields of a request that it reads, beyond those that every `fit` job has. */
  takes?: readonly (keyof FitRequest)[];
  /** Why it cannot fit these columns with these options, whose defaults are filled in. It ends with the remedy. */
  refusal?(options: Options, table: { columns: Column[]; rows: number }, request: FitRequest): string | undefined;
}

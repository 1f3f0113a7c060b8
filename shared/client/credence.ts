import { Collection } from './collection.ts';
import { JobError } from './errors.ts';
import { Jobs, type SubmitOptions, type WaitOptions } from './jobs.ts';
import type { RequestOf, ResultOf, Untyped } from './requests.ts';
import type {
  Dataset,
  JobType,
  Method,
  MethodList,
  Model,
  Prediction,
  PredictRequest,
  PredictResponse,
  Queries,
  RowPage,
  WorkerList,
} from './schema.ts';
import { type CallOptions, type ClientSettings, Transport } from './transport.ts';

export type RunOptions = SubmitOptions & WaitOptions;

/** A file in any format that the server reads, the text of one, or rows. */
export type Table = Blob | Uint8Array | ArrayBuffer | string | readonly object[];

/** A client of the HTTP API, for Node and browsers. */
export class Credence {
  readonly datasets: Collection<Dataset, Queries['listDatasets']>;
  readonly models: Collection<Model, Queries['listModels']>;
  readonly jobs: Jobs;
  readonly #transport: Transport;

  constructor(settings: ClientSettings = {}) {
    this.#transport = new Transport(settings);
    this.datasets = new Collection(this.#transport, '/datasets');
    this.models = new Collection(this.#transport, '/models');
    this.jobs = new Jobs(this.#transport, '/jobs');
  }

  /** In Node, `openAsBlob(path)` sends a file without holding it in memory. */
  upload(table: Table, query?: Queries['uploadDataset'], options?: CallOptions): Promise<Dataset> {
    const content = Array.isArray(table) ? JSON.stringify(table) : (table as string);
    const body = table instanceof Blob ? table : new Blob([content]);
    return this.#transport.json('/datasets', { ...options, method: 'POST', body, query, atMostOnce: true });
  }

  /** A page of a dataset's rows, in the form that `predict` takes. */
  rows(dataset: string, query?: Queries['listRows'], options?: CallOptions): Promise<RowPage> {
    return this.#transport.json(`/datasets/${encodeURIComponent(dataset)}/rows`, { ...options, query });
  }

  /**
   * Posts a job and waits for its result.
   * @throws {JobError} if it fails or is canceled
   */
  async run<Type extends JobType>(
    request: { type: Type } & RequestOf<NoInfer<Type>>,
    options?: RunOptions,
  ): Promise<ResultOf<Type>> {
    const { id } = await this.jobs.create<Type>(request, options);
    const job = await this.jobs.wait(id, options);
    if (!job.result) throw new JobError(job);
    return job.result as ResultOf<Type>;
  }

  train(request: Untyped<RequestOf<'train'>>, options?: RunOptions): Promise<ResultOf<'train'>> {
    return this.run({ ...request, type: 'train' }, options);
  }

  /** @template Answer the kind that the model gives, such as `RegressionPrediction`. It is not checked. */
  predict<Answer extends Prediction = Prediction>(
    request: PredictRequest,
    options?: CallOptions,
  ): Promise<Omit<PredictResponse, 'predictions'> & { predictions: Answer[] }> {
    return this.#transport.json('/predict', { ...options, method: 'POST', body: JSON.stringify(request) });
  }

  async methods(options?: CallOptions): Promise<Method[]> {
    return (await this.#transport.json<MethodList>('/methods', options)).items;
  }

  workers(options?: CallOptions): Promise<WorkerList> {
    return this.#transport.json('/workers', options);
  }

  /** Any other route, with the key and the errors of the rest. Only a GET is repeated after a lost answer. */
  fetch(
    path: string,
    { method = 'GET', json, signal }: CallOptions & { method?: 'GET' | 'POST' | 'DELETE'; json?: object } = {},
  ): Promise<Response> {
    return this.#transport.send(path, { method, body: JSON.stringify(json), signal, atMostOnce: method !== 'GET' });
  }
}

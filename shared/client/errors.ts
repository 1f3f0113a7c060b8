import type { Job, Problem } from './schema.ts';

/** The server refused a request, or a job did not succeed. The message names the cause and the remedy. */
export class ApiError extends Error {
  override readonly name: string = 'ApiError';
  /** Branch on its `type`. */
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** A job failed or was canceled. */
export class JobError extends ApiError {
  override readonly name = 'JobError';
  readonly job: Job;

  constructor(job: Job) {
    const detail = `Job ${job.id} was ${job.status}.`;
    super(job.error ?? { type: 'urn:credence:problem:conflict', title: 'The job has no result', status: 409, detail });
    this.job = job;
  }
}

/** No answer came, after every retry. */
export class ConnectionError extends Error {
  override readonly name = 'ConnectionError';

  constructor(url: string, cause: unknown) {
    super(`No server answers at ${url}. Check the address, and that the server runs.`, { cause });
  }
}

import { JobRequest } from '../../shared/contracts/job-requests.ts';
import { hasEnded, Job, JobStatus, JobType } from '../../shared/contracts/jobs.ts';
import { pageOf, pageQuery } from '../../shared/contracts/pages.ts';
import Type, { type TOptional, type TString } from '../../shared/contracts/typebox.ts';
import { digest } from '../../shared/ids.ts';
import type { Services } from '../../shared/services.ts';
import { type App, refOf } from '../context.ts';
import { submit } from '../jobs/submission.ts';
import { waitIfPreferred } from '../jobs/waiting.ts';
import { removeJob } from '../removal.ts';
import { empty, idParameter, json, query, responses } from './describe.ts';

const tags = ['jobs'];
const params = idParameter('The id of a job.');
const header = (description: string): TOptional<TString> => Type.Optional(Type.String({ description }));
const prefer = header('`wait=N` holds the answer until the job ends, for at most N seconds.');

export function jobRoutes(app: App, services: Services): void {
  const { board, locks, log } = services;

  app.post(
    '/jobs',
    {
      schema: {
        operationId: 'createJob',
        tags,
        summary: 'Start a job',
        headers: Type.Object({
          prefer,
          'idempotency-key': header('The same request with the same key gives the same job, for 30 days.'),
        }),
        body: JobRequest,
        response: responses({
          200: json('The job, which ended within the wait.', Job),
          202: json('The job, accepted and stored.', Job),
        }),
      },
    },
    async (request, reply) => {
      const { project, body, headers } = request;
      const { job, replayed } = await submit(project, body, headers['idempotency-key'], services);
      log.info(
        { requestId: request.id, job: job.id, project, type: job.type },
        replayed ? 'job replayed' : 'job accepted',
      );
      if (replayed) reply.header('idempotent-replayed', 'true');
      const latest = await waitIfPreferred(job, reply, services);
      reply.code(latest && hasEnded(latest) ? 200 : 202).header('location', `/jobs/${job.id}`);
      return latest ?? job;
    },
  );

  app.get(
    '/jobs',
    {
      schema: {
        operationId: 'listJobs',
        tags,
        summary: 'List jobs',
        description: 'A listed job lacks `request.data`, `request.transitions` and `result.curve`, which can be large.',
        querystring: query({
          ...pageQuery,
          status: Type.Optional(JobStatus),
          type: Type.Optional(JobType),
          dataset: Type.Optional(Type.String({ description: 'Only the jobs on this dataset.' })),
        }),
        response: responses({ 200: json('A page of jobs.', pageOf('JobPage', Job)) }),
      },
    },
    async ({ project, query: { status, type, dataset, ...page } }) => {
      const { items, next } = await board.listing.page(
        project,
        page,
        (job) =>
          job.status === (status ?? job.status) &&
          job.type === (type ?? job.type) &&
          (dataset === undefined || ('dataset' in job.request && job.request.dataset === dataset)),
      );
      return { items: items.map(withoutData), next };
    },
  );

  app.get(
    '/jobs/:id',
    {
      schema: {
        operationId: 'getJob',
        tags,
        summary: 'Read a job',
        params,
        headers: Type.Object({ prefer, 'if-none-match': header('The `ETag` of an earlier answer.') }),
        response: responses({ 200: json('The job.', Job), 304: empty('The job has not changed.') }),
      },
    },
    async (request, reply) => {
      const job = await board.get(refOf(request));
      const body = JSON.stringify((await waitIfPreferred(job, reply, services)) ?? job);
      const tag = `"${digest(body).slice(0, 32)}"`;
      const known = request.headers['if-none-match'];
      reply.header('etag', tag).header('cache-control', 'private, no-cache');
      return known === '*' || known?.includes(tag) ? reply.code(304).send() : reply.type('application/json').send(body);
    },
  );

  app.post(
    '/jobs/:id/cancel',
    {
      schema: {
        operationId: 'cancelJob',
        tags,
        summary: 'Cancel a job',
        description: 'A job that has ended already stays as it is.',
        params,
        response: responses({ 200: json('The job in its end state.', Job) }),
      },
    },
    async (request) => {
      await locks.hold(request.project, () => board.end(refOf(request), { status: 'canceled' }));
      return board.get(refOf(request));
    },
  );

  app.delete(
    '/jobs/:id',
    {
      schema: {
        operationId: 'deleteJob',
        tags,
        summary: 'Delete a job and its artifacts',
        description: 'Its model stays. Until the job has ended, and any that reads its draws, the answer is 409.',
        params,
        response: responses({ 204: empty('Deleted.') }),
      },
    },
    async (request, reply) => {
      await removeJob(refOf(request), services);
      return reply.code(204).send();
    },
  );
}

function withoutData(job: Job): Job {
  if (job.type === 'policy')
    return {
      ...job,
      request: { ...job.request, transitions: undefined },
      result: job.result && { ...job.result, curve: undefined },
    };
  return 'data' in job.request ? ({ ...job, request: { ...job.request, data: undefined } } as Job) : job;
}

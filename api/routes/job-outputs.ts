import { Readable } from 'node:stream';
import { hasEnded, type Job } from '../../shared/contracts/jobs.ts';
import Type from '../../shared/contracts/typebox.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import { type App, refOf } from '../context.ts';
import { END_EVENT_ID, jobEvents } from '../jobs/events.ts';
import { content, empty, FILE, idParameter, responses } from './describe.ts';

const tags = ['jobs'];
const params = idParameter('The id of a job.');

export function jobOutputRoutes(app: App, services: Services): void {
  app.get(
    '/jobs/:id/events',
    {
      exposeHeadRoute: false,
      schema: {
        operationId: 'streamJobEvents',
        tags,
        summary: "Follow a job's progress",
        description: 'Server-sent events: `progress` carries a JobState, and the last event, `end`, the whole Job.',
        params,
        headers: Type.Object({
          'last-event-id': Type.Optional(Type.String({ description: 'Resume after this event.' })),
        }),
        response: responses({
          200: content('The events.', { 'text/event-stream': Type.String() }),
          204: empty('The client has had the last event.'),
        }),
      },
    },
    async (request, reply) => {
      const lastEventId = request.headers['last-event-id'];
      const job = await services.board.get(refOf(request));
      // This is what stops an EventSource from reconnecting for ever.
      if (lastEventId === END_EVENT_ID && hasEnded(job)) return reply.code(204).send();
      reply.type('text/event-stream').header('cache-control', 'no-store').header('x-accel-buffering', 'no');
      return reply.send(Readable.from(jobEvents(refOf(request), lastEventId, app.patience(reply), services)));
    },
  );

  app.get(
    '/jobs/:id/artifacts/:name',
    {
      schema: {
        operationId: 'downloadArtifact',
        tags,
        summary: 'Download a result file',
        params: Type.Object({
          ...params.properties,
          name: Type.String({ description: 'A name from `result.artifacts`.' }),
        }),
        response: responses({ 200: content('The file.', { 'text/csv': FILE, 'application/jsonl': FILE }) }),
      },
    },
    async (request, reply) => {
      const job = await services.board.get(refOf(request));
      const artifacts = job.result && 'artifacts' in job.result ? job.result.artifacts : [];
      const artifact = artifacts.find(({ name }) => name === request.params.name);
      const file = artifact && (await services.storage.jobFiles.streamArtifact(refOf(request), artifact.name));
      if (!artifact || !file)
        throw noArtifact(
          job,
          request.params.name,
          artifacts.map(({ name }) => name),
        );
      reply.type(artifact.contentType).header('content-length', artifact.bytes);
      return reply.header('content-disposition', `attachment; filename="${artifact.name}"`).send(file);
    },
  );
}

function noArtifact(job: Job, name: string, names: string[]): CredenceError {
  const remedy = hasEnded(job) ? suggest(name, names) : `It is still ${job.status}.`;
  return new CredenceError('not-found', `The job has no artifact ${quote(name)}. ${remedy}`);
}

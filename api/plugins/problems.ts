import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { CredenceError, problemOf, quote } from '../../shared/errors.ts';
import { isRedisDiskFull, isRedisOutage } from '../../shared/queues/connection.ts';
import type { Services } from '../../shared/services.ts';
import { diskFullError, errorCode, isDiskFull } from '../../shared/storage/disk.ts';
import type { App } from '../context.ts';
import { redisAway } from './availability.ts';

/** That protocol has an error of its own. */
const OPEN_INFERENCE = /^\/v2($|[/?])/;

/** Makes every failure an RFC 9457 problem document. */
export function problems(app: App, services: Services): void {
  app.setErrorHandler((error, request, reply) => sendProblem(error, request, reply, services));
  app.setNotFoundHandler(({ method, url }) => {
    throw new CredenceError('not-found', `There is no route ${method} ${quote(url.split('?')[0])}. /docs lists them.`);
  });
}

export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply, services: Services): void {
  const known = recognise(error, request, services);
  if (!known) services.log.error({ requestId: request.id, err: error }, 'request failed');
  const problem = problemOf(known);
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  if (problem.status === 429 || problem.status === 503) reply.header('retry-after', '1');
  reply.removeHeader('content-disposition').code(problem.status);
  if (OPEN_INFERENCE.test(request.url)) reply.send({ error: problem.detail });
  else reply.type('application/problem+json').send(JSON.stringify({ ...problem, requestId: request.id }));
}

/** For what Node refuses before there is a request. */
export function refuseConnection(error: Error, socket: Socket): void {
  const tooLong = errorCode(error) === 'HPE_HEADER_OVERFLOW';
  const detail = tooLong
    ? 'The URL and headers are too long. Shorten them.'
    : 'The request is not HTTP, or came too slowly.';
  const problem = { ...new CredenceError('malformed-request', detail).toProblem(), status: tooLong ? 431 : 400 };
  const head = `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}\r\ncontent-type: application/problem+json`;
  if (socket.writable) socket.write(`${head}\r\nconnection: close\r\n\r\n${JSON.stringify(problem)}`);
  socket.destroy();
}

function recognise(error: unknown, request: FastifyRequest, { config }: Services): CredenceError | undefined {
  if (error instanceof CredenceError) return error;
  if (isDiskFull(error) || isRedisDiskFull(error)) return diskFullError(error);
  if (isRedisOutage(error)) return redisAway();
  if (errorCode(error) === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return new CredenceError(
      'too-large',
      `The body is over the limit of ${config.limits.jsonBytes / 2 ** 20} MB (CREDENCE_MAX_JSON_MB). ` +
        'For many rows, upload a dataset and post a "predict" job.',
    );
  }
  const { statusCode = 500, message = '' } = error as { statusCode?: number; message?: string };
  if (statusCode === 415)
    return new CredenceError('unsupported-media-type', 'The Content-Type header is not well formed.');
  if (statusCode === 404) return new CredenceError('not-found', 'There is no such page.');
  if (statusCode < 500) return new CredenceError('malformed-request', `${message.slice(0, 200)}.`);
  return request.raw.readableAborted ? new CredenceError('malformed-request', 'The request was cut off.') : undefined;
}

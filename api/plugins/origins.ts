import cors from '@fastify/cors';
import type { FastifyRequest } from 'fastify';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i;

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

/** Which web pages may call the API. */
export async function origins(app: App, { config: { adminKey, corsOrigins } }: Services): Promise<void> {
  if (!adminKey) app.addHook('onRequest', (request, _reply, done) => done(refusal(request, corsOrigins)));
  if (corsOrigins.length === 0) return;
  await app.register(cors, {
    origin: corsOrigins.includes('*') ? '*' : corsOrigins,
    methods: ['GET', 'POST', 'DELETE'],
    exposedHeaders: ['location', 'etag', 'retry-after', 'preference-applied', 'idempotent-replayed', 'x-request-id'],
    strictPreflight: false,
  });
}

/** With no key to ask for, these headers are all that keeps out a foreign page in the user's own browser. */
function refusal(
  { hostname, host, headers: { origin } }: FastifyRequest,
  allowed: string[],
): CredenceError | undefined {
  if (!isLoopback(hostname)) {
    return new CredenceError(
      'forbidden',
      `The Host header is ${quote(host)}. Without CREDENCE_ADMIN_KEY this server answers only as localhost.`,
    );
  }
  if (origin === undefined || origin === `http://${host}` || allowed.includes(origin) || allowed.includes('*')) {
    return undefined;
  }
  return new CredenceError(
    'forbidden',
    `Pages from ${quote(origin)} may not call this API. Add it to CREDENCE_CORS_ORIGINS.`,
  );
}

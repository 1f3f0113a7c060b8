import type { FastifyReply } from 'fastify';
import { CredenceError } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';

declare module 'fastify' {
  interface FastifyInstance {
    /** For a request that waits: aborts when its client leaves or the server begins to close. */
    patience(reply: FastifyReply): AbortSignal;
  }
}

export function redisAway(): CredenceError {
  return new CredenceError('unavailable', 'Redis does not answer. Nothing stored is lost; try again shortly.');
}

/** Refuses at once what cannot be served now, and lets go of waiting requests when the server closes. */
export function availability(app: App, services: Services): void {
  const waiting = new Set<AbortController>();
  let closing = false;

  app.addHook('onRequest', (request, _reply, done) => {
    if (closing) return done(new CredenceError('unavailable', 'This server is shutting down. Try again shortly.'));
    done(services.isConnected() || request.routeOptions.config.withoutRedis ? undefined : redisAway());
  });

  app.decorate('patience', (reply: FastifyReply): AbortSignal => {
    if (closing || reply.raw.destroyed) return AbortSignal.abort();
    const controller = new AbortController();
    waiting.add(controller);
    reply.raw.once('close', () => {
      waiting.delete(controller);
      controller.abort();
    });
    return controller.signal;
  });

  app.addHook('preClose', async () => {
    closing = true;
    for (const controller of waiting) controller.abort();
  });
}

import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';

const POLLED = /^\/(health|metrics)/;

/** One line for each answer, with the route's pattern in place of the URL, which is a user's text. */
export function requestLog(app: App, { log }: Services): void {
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    done();
  });
  app.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { id: requestId, method, project, routeOptions } = request;
    const route = routeOptions.url;
    const level = status < 400 && POLLED.test(route ?? '') ? 'debug' : 'info';
    log[level]({ requestId, method, route, status, project, ms: Math.round(elapsedTime * 10) / 10 }, 'request');
    done();
  });
}

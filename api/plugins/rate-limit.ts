import { CredenceError } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';

interface Bucket {
  tokens: number;
  filledAt: number;
}

/** A token bucket for each project, a second deep. It lives in this process, so a request costs no trip to Redis. */
export function rateLimit(app: App, { config }: Services): void {
  const rate = config.limits.requestsPerSecond;
  const buckets = new Map<string, Bucket>();

  function admit(project: string): boolean {
    const now = performance.now();
    const bucket = buckets.get(project) ?? { tokens: rate, filledAt: now };
    const tokens = Math.min(rate, bucket.tokens + ((now - bucket.filledAt) / 1000) * rate);
    buckets.set(project, { tokens: tokens >= 1 ? tokens - 1 : tokens, filledAt: now });
    return tokens >= 1;
  }

  app.addHook('onRequest', (request, _reply, done) => {
    if (request.routeOptions.config.access === 'anyone' || admit(request.project)) return done();
    done(
      new CredenceError(
        'too-many-requests',
        `The project is over its limit of ${rate} requests a second (CREDENCE_MAX_REQUESTS_PER_SECOND). ` +
          'Slow down, or send more rows in each request.',
      ),
    );
  });
}

import { choice, named } from '../../shared/contracts/schema.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { json, PUBLIC, responses } from './describe.ts';

const tags = ['operations'];
const response = responses({ 200: json('It is.', named('Health', { status: choice(['ok']) })) });

export function healthRoutes(app: App, services: Services): void {
  app.get(
    '/health/live',
    { config: PUBLIC, schema: { operationId: 'checkLive', tags, summary: 'Ask whether the process is up', response } },
    () => ({ status: 'ok' }),
  );

  app.get(
    '/health/ready',
    {
      config: { access: 'anyone' },
      schema: { operationId: 'checkReady', tags, summary: 'Ask whether Redis and the store answer', response },
    },
    async () => {
      await checkReady(services);
      return { status: 'ok' };
    },
  );
}

export async function checkReady({ redis, storage, log }: Services): Promise<void> {
  await redis.ping();
  await storage.store.check().catch((err) => {
    log.warn({ err }, 'the store does not answer');
    throw new CredenceError('unavailable', 'The store does not answer. The log has the cause.');
  });
}

import { ApiKeyList, KeyRequest, NewApiKey } from '../../shared/contracts/keys.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { empty, idParameter, json, responses } from './describe.ts';

const tags = ['keys'];

export function keyRoutes(app: App, { config, storage, notices, log }: Services): void {
  const forAdmin = {
    config: { access: 'admin' },
    async onRequest(): Promise<void> {
      if (!config.adminKey)
        throw new CredenceError('forbidden', 'Authentication is off. Set CREDENCE_ADMIN_KEY to use keys.');
    },
  } as const;

  app.post(
    '/keys',
    {
      ...forAdmin,
      schema: {
        operationId: 'createKey',
        tags,
        summary: 'Make an API key for a project',
        body: KeyRequest,
        response: responses({ 201: json('The key, with its secret.', NewApiKey) }),
      },
    },
    async (request, reply) => {
      const key = await storage.keys.create(request.body);
      log.info({ requestId: request.id, keyId: key.id, project: key.project }, 'key made');
      return reply.code(201).header('cache-control', 'no-store').send(key);
    },
  );

  app.get(
    '/keys',
    {
      ...forAdmin,
      schema: {
        operationId: 'listKeys',
        tags,
        summary: 'List API keys',
        response: responses({ 200: json('Every key, without its secret.', ApiKeyList) }),
      },
    },
    async () => ({ items: await storage.keys.list() }),
  );

  app.delete(
    '/keys/:id',
    {
      ...forAdmin,
      schema: {
        operationId: 'revokeKey',
        tags,
        summary: 'Revoke an API key',
        params: idParameter('The id of a key.'),
        response: responses({ 204: empty('Revoked. What its project stored stays.') }),
      },
    },
    async (request, reply) => {
      await storage.keys.revoke(request.params.id);
      log.info({ requestId: request.id, keyId: request.params.id }, 'key revoked');
      await notices.publish('keys');
      return reply.code(204).send();
    },
  );
}

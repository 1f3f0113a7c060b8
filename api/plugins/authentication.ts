import type { ApiKey } from '../../shared/contracts/keys.ts';
import { CredenceError } from '../../shared/errors.ts';
import { DEFAULT_PROJECT, digest } from '../../shared/ids.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { Recent } from '../recent.ts';

/** Gives each request its project. A route needs a key unless it says otherwise. */
export function authentication(app: App, { config, storage, notices }: Services): void {
  app.decorateRequest('project', config.adminKey ? '' : DEFAULT_PROJECT);
  if (!config.adminKey) return;

  // Only digests are compared, so the time that a comparison takes says nothing of a secret.
  const adminDigest = digest(config.adminKey);
  const keys = new Recent<ApiKey | undefined>();
  notices.on('keys', () => keys.clear());

  app.addHook('onRequest', async (request) => {
    const { access } = request.routeOptions.config;
    if (access === 'anyone') return;
    const [, secret] = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '') ?? [];
    if (!secret) throw new CredenceError('unauthorized', 'Send your API key as "Authorization: Bearer <key>".');
    const given = digest(secret);
    if (given === adminDigest) {
      request.project = DEFAULT_PROJECT;
      return;
    }
    const key = await keys.get(given, () => storage.keys.findByDigest(given));
    if (!key) throw new CredenceError('unauthorized', 'This API key is unknown or revoked. Ask the operator for one.');
    request.project = key.project;
    if (access === 'admin') throw new CredenceError('forbidden', 'This route needs the admin key.');
  });
}

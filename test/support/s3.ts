import { buildApp } from 'fauxqs';
import { onTestFinished } from 'vitest';

/** An S3-protocol server on loopback with one bucket, and the settings that reach it. */
export async function startS3() {
  const app = buildApp({ logger: false });
  // This release of the server ignores `If-None-Match` on a write, and later ones need Node 22.
  const taken = new Set<string>();
  app.addHook('onRequest', async ({ method, url, headers }, reply) => {
    const [key] = url.split('?');
    if (method === 'DELETE') taken.delete(key);
    if (method !== 'PUT') return;
    const refused = headers['if-none-match'] === '*' && taken.has(key);
    taken.add(key);
    if (refused) await reply.code(412).type('application/xml').send('<Error><Code>PreconditionFailed</Code></Error>');
  });
  const endpoint = await app.listen({ host: '127.0.0.1', port: 0 });
  await fetch(`${endpoint}/tables`, { method: 'PUT' });
  const stop = () => Promise.all([app.close(), app.server.closeAllConnections()]).then(() => {});
  onTestFinished(stop);
  const settings = {
    CREDENCE_STORE_URL: 's3://tables/some/prefix',
    AWS_ENDPOINT_URL: endpoint,
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  return { settings, stop };
}

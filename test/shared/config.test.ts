import { expect, it } from 'vitest';
import { loadConfig } from '../../shared/config.ts';

it('listens on loopback port 3000 and idles for five minutes unless told otherwise', () => {
  expect(loadConfig({ PORT: '' })).toMatchObject({ host: '127.0.0.1', port: 3000, idleSeconds: 300, device: 'auto' });
});

it.each([
  [{ PORT: 'eighty' }, 'PORT is "eighty". Set it to a whole number from 0 to 65535.'],
  [{ CREDENCE_DEVICE: 'referense' }, 'Did you mean "reference"?'],
  [{ CREDENCE_WEBHOOK_ALLOW: 'hooks.internal, 10.0.0.0/' }, 'CREDENCE_WEBHOOK_ALLOW has "10.0.0.0/"'],
  [{ CREDENCE_IDLE_SECONDS: '-1' }, 'CREDENCE_IDLE_SECONDS is "-1"'],
  [{ REDIS_URL: 'user:secret@host' }, /^REDIS_URL must start with "redis:\/\/" or "rediss:\/\/" or "\/"\.$/],
])('refuses %j', (env, message) => {
  expect(() => loadConfig(env)).toThrow(message);
});

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { post } from '../../api/webhooks/endpoint.ts';
import { AddressGuard } from '../../api/webhooks/guard.ts';
import { clientOf, expectProblem, QUICK } from '../support/client.ts';
import { launch, outsideRedis, until } from '../support/platform.ts';

const secret = `whsec_${Buffer.alloc(32, 7).toString('base64')}`;
const calls: { path: string; headers: Record<string, string>; body: string }[] = [];
const callsTo = (path: string) => calls.filter((call) => call.path === path);

/** Answers the calls to `/500,302,200` with those statuses in turn. */
const receiver = createServer(async (request, response) => {
  const path = request.url as string;
  const status = Number(path.slice(1).split(',')[callsTo(path).length] ?? 200);
  calls.push({ path, headers: request.headers as Record<string, string>, body: await text(request) });
  response.writeHead(status, { location: '/redirected' }).end();
});
let port: number;

beforeAll(async () => {
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  ({ port } = receiver.address() as AddressInfo);
});
afterAll(() => void receiver.close());

it('signs each attempt, retries until a 2xx or a 410, and outlasts the loss of Redis', async () => {
  const redis = await outsideRedis();
  const server = await launch('api', { REDIS_URL: redis.url, CREDENCE_WEBHOOK_ALLOW: '127.0.0.1' });
  const api = clientOf(server);
  const dataset = await api.upload();
  async function endJobFor(path: string) {
    const id = await api.submit({ ...QUICK, dataset, webhook: { url: `http://127.0.0.1:${port}${path}`, secret } });
    expect((await api.http.post(`/jobs/${id}/cancel`)).text).not.toContain(secret);
    return id;
  }
  expectProblem(
    await api.http.post('/jobs').send({ type: 'train', ...QUICK, dataset, webhook: { url: 'http://127.0.0.1' } }),
    422,
    'whsec_',
  );
  expectProblem(
    await api.http
      .post('/jobs')
      .send({ type: 'train', ...QUICK, dataset, webhook: { url: 'http://127.0.0.2', secret } }),
    422,
    'internal',
  );

  await endJobFor('/410');
  await until(() => server.logs.some(({ msg }) => msg === 'webhook given up'));
  const id = await endJobFor('/500,302,204');
  await until(() => callsTo('/500,302,204').length > 0);
  await redis.kill();
  await redis.start();
  await until(() => server.logs.some(({ msg }) => msg === 'webhook delivered'));

  expect(calls.map(({ path }) => path)).toEqual(['/410', ...Array(3).fill('/500,302,204')]);
  for (const { body, headers } of calls.slice(1)) {
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({
      type: 'job.canceled',
      data: { id, status: 'canceled' },
    });
    expect(headers['webhook-id']).toBe(id);
  }
});

describe('the guard', () => {
  const event = { type: 'job.succeeded', timestamp: '', data: { id: 'job-1', type: 'train', status: 'succeeded' } };
  const toLoopback = async () => ['127.0.0.1'];

  /** What a socket would be told to connect to. No socket is opened. */
  const lookUp = (addresses: string[], allowed: string[] = []) =>
    new Promise((resolve) =>
      new AddressGuard(allowed, async () => addresses).lookup('hooks.example', { all: true }, (error, found) =>
        resolve(error ? 'refused' : found),
      ),
    );

  it.each([
    '127.0.0.1',
    '0.0.0.0',
    '10.1.2.3',
    '172.31.0.1',
    '192.168.1.1',
    '169.254.1.1',
    '100.64.0.1',
    '::1',
    '::',
    'fd00::1',
    'fe80::1',
    '::ffff:10.0.0.1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
  ])('refuses a name that resolves to %s', async (address) => expect(await lookUp([address])).toBe('refused'));

  it('keeps only the public and the allowed addresses of a name', async () => {
    expect(await lookUp(['10.0.0.1', '203.0.113.9', '10.9.0.1', '2001:db8::1'], ['10.9.0.0/16'])).toEqual([
      { address: '203.0.113.9', family: 4 },
      { address: '10.9.0.1', family: 4 },
      { address: '2001:db8::1', family: 6 },
    ]);
  });

  it.each(['127.1', '2130706433', '0x7f.0.0.1', '[::ffff:127.0.0.1]', 'localhost.', 'hooks.example'])(
    'does not call loopback as %s',
    async (host) => {
      const delivery = { url: `http://${host}:${port}/201`, secret, event };
      await expect(post(delivery, new AddressGuard([], toLoopback))).rejects.toThrow('internal address');
      expect(callsTo('/201')).toEqual([]);
    },
  );

  it('calls an internal name that the operator allows', async () => {
    const delivery = { url: `http://hooks.example:${port}/202`, secret, event };
    expect(await post(delivery, new AddressGuard(['hooks.example'], toLoopback))).toBe(202);
  });
});

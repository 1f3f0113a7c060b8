import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { type Client, clientOf, expectProblem, houses, QUICK } from '../support/client.ts';
import { launch, temporaryFolder, until } from '../support/platform.ts';

const shared = { CREDENCE_DATA_DIR: temporaryFolder() };
const LIMITS = {
  CREDENCE_MAX_UPLOAD_MB: 1,
  CREDENCE_MAX_UNPACKED_MB: 1,
  CREDENCE_MAX_JSON_MB: 1,
  CREDENCE_MAX_ROWS: 200,
  CREDENCE_MAX_COLUMNS: 10,
  CREDENCE_MAX_PREDICT_ROWS: 50,
  CREDENCE_MAX_DRAWS: 100,
  CREDENCE_MAX_QUEUED_JOBS: 2,
  CREDENCE_PREDICT_TIMEOUT_SECONDS: 0.3,
};
let api: Client;
let dataset: string;
let model: string;

beforeAll(async () => {
  api = clientOf(await launch('api', { ...shared, ...LIMITS, CREDENCE_CORS_ORIGINS: 'https://app.example' }));
  dataset = await api.upload();
  const job = await api.submit({ ...QUICK, dataset });
  expect(await (await launch('worker --exit-when-idle', { ...shared, CREDENCE_IDLE_SECONDS: 0.3 })).exited).toBe(0);
  ({ model } = (await api.read(`/jobs/${job}`)).result);
});

describe('with no worker', () => {
  it('is ready, and tells a prediction to come back', async () => {
    await api.http.get('/health/ready').expect(200);
    const response = await api.http.post('/predict').send({ model, rows: houses(1) });
    expectProblem(response, 503, 'No worker answered');
    expect(response.headers['retry-after']).toBe('1');
  });
});

describe('with no admin key', () => {
  it('refuses to listen beyond loopback', async () => {
    await expect(launch('api', { HOST: '0.0.0.0' })).rejects.toThrow('Set CREDENCE_ADMIN_KEY');
  });

  it('refuses foreign hosts and origins, and makes no keys', async () => {
    expectProblem(await api.http.get('/jobs').set('host', 'localhost.rebound.example'), 403, 'Host');
    for (const origin of ['https://other.example', 'http://localhost:1', 'null']) {
      expectProblem(await api.http.post('/datasets').set({ origin }).send('a\n1'), 403, 'CREDENCE_CORS_ORIGINS');
    }
    await api.http.get('/jobs').set({ host: 'localhost:3000', origin: 'http://localhost:3000' }).expect(200);
    expectProblem(await api.http.post('/keys').send({ project: 'a' }), 403, 'CREDENCE_ADMIN_KEY');
  });

  it('serves the origins that the operator lists', async () => {
    const origin = 'https://app.example';
    const preflight = await api.http
      .options('/jobs/x')
      .set({ origin, 'access-control-request-method': 'DELETE' })
      .expect(204);
    expect(preflight.headers['access-control-allow-methods']).toContain('DELETE');
    await api.http.get('/jobs').set({ origin }).expect(200).expect('access-control-allow-origin', origin);
  });
});

describe('past a limit', () => {
  const huge = `note\n${`${'word '.repeat(4000)}\n`.repeat(100)}`;

  it('refuses a file', async () => {
    const upload = (content: string | Buffer) => api.http.post('/datasets').send(content);
    expectProblem(await upload(huge), 413, 'CREDENCE_MAX_UPLOAD_MB');
    const unannounced = api.http.post('/datasets').set('transfer-encoding', 'chunked');
    unannounced.write(huge);
    expectProblem(await unannounced, 413, 'CREDENCE_MAX_UPLOAD_MB');
    expectProblem(await upload(gzipSync(huge)), 413, /unpack/i);
    expectProblem(await upload(`a\n${'1\n'.repeat(201)}`), 422, /200 rows/);
    expectProblem(await upload(`${[...'abcdefghijk']}\n${[...'12345678901']}`), 422, /10 columns/);
    expect((await api.read('/datasets')).items).toHaveLength(1);
  });

  it('refuses a prediction', async () => {
    const predict = (body: object | string) => api.http.post('/predict').send(body);
    expectProblem(await predict({ model, rows: [{ huge }] }), 413, 'CREDENCE_MAX_JSON_MB');
    expectProblem(await predict(`${'['.repeat(100_000)}${']'.repeat(100_000)}`), 422, 'nested');
    expectProblem(await predict({ model, rows: houses(51) }), 422, 'CREDENCE_MAX_PREDICT_ROWS');
    expectProblem(await predict({ model, rows: houses(11), draws: 10 }), 422, 'CREDENCE_MAX_DRAWS');
  });

  it('refuses a job, however many race for the last place', async () => {
    const answers = await Promise.all(
      [1, 2, 3, 4].map(() => api.http.post('/jobs').send({ type: 'train', ...QUICK, dataset })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 202, 429, 429]);
  });

  it("slows one project's requests and not another's", async () => {
    const server = await launch('api', { CREDENCE_ADMIN_KEY: 'admin-key', CREDENCE_MAX_REQUESTS_PER_SECOND: 2 });
    const busy = clientOf(server, 'admin-key');
    const quiet = clientOf(server, (await busy.http.post('/keys').send({ project: 'quiet' })).body.key);
    const answers = await Promise.all(Array.from({ length: 40 }, () => busy.http.get('/methods')));
    expect(answers.filter(({ status, headers }) => status === 429 && headers['retry-after']).length).toBeGreaterThan(
      20,
    );
    await quiet.http.get('/methods').expect(200);
    await until(async () => (await busy.http.get('/methods')).ok);
  });
});

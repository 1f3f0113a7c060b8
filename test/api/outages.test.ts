import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { LOCK_MS, TAKEOVER_MS } from '../../shared/queues/queues.ts';
import { clientOf, ENDLESS, expectProblem, houses, QUICK } from '../support/client.ts';
import { launch, outsideRedis, temporaryFolder, until } from '../support/platform.ts';

it('answers 503 while Redis is down, and gets everything back from the store when it returns empty', async () => {
  const redis = await outsideRedis();
  const settings = { REDIS_URL: redis.url, CREDENCE_DATA_DIR: temporaryFolder(), CREDENCE_ADMIN_KEY: 'admin-key' };
  const server = await launch('api', settings);
  const api = clientOf(
    server,
    (await clientOf(server, 'admin-key').http.post('/keys').send({ project: 'a' })).body.key,
  );
  const dataset = await api.upload();
  const first = await api.submit({ ...QUICK, dataset, name: 'prices' });
  await (await launch('worker --exit-when-idle', { ...settings, CREDENCE_IDLE_SECONDS: 0 })).exited;
  const queued = await api.submit({ ...QUICK, dataset, name: 'prices' });
  const everything = () => Promise.all(['/datasets', '/models', '/jobs', `/jobs/${first}`].map(api.read));
  const before = await everything();

  await redis.kill();
  expectProblem(await api.http.post('/jobs').send({ type: 'train', ...QUICK, dataset }), 503, 'Redis');
  expectProblem(await api.http.post('/predict').send({ model: 'prices', rows: houses(1) }), 503, 'Redis');
  await api.http.get('/health/ready').expect(503).expect('retry-after', '1');
  await api.http.get('/health/live').expect(200);
  await launch('worker', settings);
  await redis.start();
  await until(async () => (await api.http.get('/health/ready')).ok);

  const { result } = await api.ended(queued);
  const [datasets, models, jobs, firstJob] = await everything();
  expect(result.version).toBe(2);
  expect([datasets, models.items.slice(1), jobs.items.length, firstJob]).toEqual([
    before[0],
    before[1].items,
    2,
    before[3],
  ]);
  expect((await api.predict('prices', houses(1))).model).toBe(result.model);
});

it('refuses requests while Redis hangs, and lets a running job go on undisturbed', async () => {
  const server = await launch('serve', { CREDENCE_WORKERS: 2 });
  const api = clientOf(server);
  const dataset = await api.upload();
  const id = await api.submit({ ...ENDLESS, dataset });
  await api.training(id);

  // What is tested is the pool, so the worker need not take a core from the other tests.
  const worker = server.logs.findLast(({ queue }) => queue === 'jobs')?.workerPid as number;
  process.kill(worker, 'SIGSTOP');
  process.kill(server.redisPid as number, 'SIGSTOP');
  const lockLapsed = setTimeout(LOCK_MS + 500);
  const refusals = await Promise.all(
    Array.from({ length: 20 }, () => api.http.post('/jobs').send({ type: 'train', ...QUICK, dataset })),
  );
  const { text } = await api.http.get('/metrics');
  await lockLapsed;
  process.kill(server.redisPid as number, 'SIGCONT');
  expect(refusals.map(({ status }) => status)).toEqual(Array(20).fill(503));
  expect(text).toContain('credence_redis_up 0');

  // Long enough for the job to be delivered again, and for that delivery's lock to lapse if nothing renews it.
  await setTimeout(TAKEOVER_MS);
  expect(await api.read(`/jobs/${id}`)).toMatchObject({ status: 'running', attempts: 1 });
  process.kill(worker, 'SIGCONT');
  await server.stop();
  await until(() => server.logs.some(({ job, msg }) => job === id && msg === 'job handed back'));
});

it("starts again when the private Redis's files are damaged", async () => {
  const settings = {
    CREDENCE_DATA_DIR: join(temporaryFolder(), 'a folder whose name is too long for a socket'.repeat(3)),
  };
  const server = await launch('api', settings);
  const dataset = await clientOf(server).upload();
  await server.stop();
  for (const entry of readdirSync(join(settings.CREDENCE_DATA_DIR, 'redis'), {
    recursive: true,
    withFileTypes: true,
  })) {
    if (entry.name.endsWith('.aof')) writeFileSync(join(entry.parentPath, entry.name), 'not a log of commands\n');
  }
  expect((await clientOf(await launch('api', settings)).read('/datasets')).items).toMatchObject([{ id: dataset }]);
});

it('fails an upload or a job that does not fit on the disk, and damages nothing', async () => {
  const dataDir = temporaryFolder();
  // A limit on the size of a file stands in for a full disk, which only root could make.
  const limited = ['/bin/sh', '-c', 'ulimit -f 200; exec "$@"', 'sh'];
  const api = clientOf(
    await launch('serve', { REDIS_URL: (await outsideRedis()).url, CREDENCE_DATA_DIR: dataDir }, limited),
  );
  const dataset = await api.upload();
  const { model } = await api.run({ ...QUICK, dataset, name: 'prices' });

  expectProblem(await api.http.post('/datasets').send(JSON.stringify(houses(10_000))), 507, 'disk is full');
  const wide = {
    ...QUICK,
    method: 'svgd',
    options: { steps: 10 },
    network: { type: 'mlp', hidden: [128, 128] },
    name: 'prices',
  };
  for (const request of [wide, { type: 'predict', model, draws: 500 }]) {
    const job = await api.ended(await api.submit({ ...request, dataset }));
    expect(job).toMatchObject({ status: 'failed', error: { type: 'urn:credence:problem:storage-full' } });
  }

  expect((await api.predict('prices', houses(1))).model).toBe(model);
  expect([...readdirSync(join(dataDir, 'store/scratch')), ...readdirSync(join(dataDir, 'uploads'))]).toEqual([]);
});

it('deletes what is past its retention, except what a job still needs', async () => {
  const settings = { CREDENCE_JOB_RETENTION_DAYS: 0.00001, CREDENCE_DATASET_RETENTION_DAYS: 0.00003 };
  const api = clientOf(await launch('api', settings));
  const needed = await api.upload();
  const queued = await api.submit({ ...QUICK, dataset: needed });
  const unneeded = await api.upload();
  const canceled = await api.submit({ ...QUICK, dataset: unneeded });
  await api.http.post(`/jobs/${canceled}/cancel`);

  const idsIn = async (path: string) => (await api.read(path)).items.map(({ id }: { id: string }) => id);
  await until(async () => (await idsIn('/datasets')).length === 1 && (await idsIn('/jobs')).length === 1);
  expect([await idsIn('/datasets'), await idsIn('/jobs')]).toEqual([[needed], [queued]]);
});

import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { LiveJobs } from '../../../shared/queues/live-jobs.ts';
import { clientOf, ENDLESS, expectProblem, QUICK } from '../../support/client.ts';
import { MOCK_TENSORFLOW } from '../../support/devices.ts';
import { launch, outsideRedis, temporaryFolder, until } from '../../support/platform.ts';

const { url } = await outsideRedis();
const redis = new Redis(url);
afterAll(() => redis.disconnect());

const MOCK_GPU = join(temporaryFolder(), 'gpu');
const settings = { REDIS_URL: url, CREDENCE_DATA_DIR: temporaryFolder(), CREDENCE_WORKERS: 1 };
const onTensorFlow = { ...settings, ...MOCK_TENSORFLOW, CREDENCE_DEVICE: 'tensorflow', MOCK_GPU };
const api = clientOf(await launch('api', settings));
const dataset = await api.upload();
const NETWORK = {
  dataset,
  target: 'price',
  method: 'svgd',
  options: { particles: 2, steps: 4 },
  network: { type: 'linear' },
  requireGpu: true,
};

/** The keys that would have KEDA run a GPU worker now. */
async function triggered() {
  const { triggers } = parse(readFileSync('infra/kubernetes/gpu-scaling.yaml', 'utf8')).spec;
  const keys: string[] = triggers.map(({ metadata }) => metadata.listName);
  const exist = await Promise.all(keys.map((key) => redis.exists(key)));
  return keys.filter((_, index) => exist[index]);
}

let waiting: string;

it('refuses to require a GPU for a method that would not use it', async () => {
  const refusal = await api.http.post('/jobs').send({ type: 'train', ...QUICK, dataset, requireGpu: true });
  expectProblem(refusal, 422, /"bayesian-linear" computes on the processor alone/);
});

it('says that a job waits for a GPU, and takes a canceled one out of its queue', async () => {
  const { body } = await api.http.post('/jobs').send({ type: 'train', ...NETWORK });
  expect(body).toMatchObject({ status: 'queued', waitingReason: expect.stringContaining('no worker with one') });
  expect(await triggered()).toEqual(['credence:gpu-jobs:prioritized']);
  expect((await api.http.get('/metrics')).text).toContain('credence_queue_entries{queue="gpu-jobs",state="waiting"} 1');

  const canceled = (await api.http.post(`/jobs/${body.id}/cancel`)).body;
  expect([canceled.status, canceled.waitingReason, await triggered()]).toEqual(['canceled', undefined, []]);
});

it('keeps such a job through a wipe of Redis, and from a worker whose TensorFlow has no GPU', async () => {
  waiting = await api.submit(NETWORK);
  await redis.flushall();
  await expect.poll(triggered, { timeout: 60_000 }).toEqual(['credence:gpu-jobs:prioritized']);

  const ordinary = await api.submit({ ...NETWORK, requireGpu: false });
  const pool = await launch('worker --exit-when-idle', { ...onTensorFlow, CREDENCE_IDLE_SECONDS: 0.3 });
  expect(await pool.exited).toBe(0);
  expect(pool.logs).toContainEqual(expect.objectContaining({ msg: expect.stringContaining('without a GPU') }));
  expect(await api.read(`/jobs/${ordinary}`)).toMatchObject({ status: 'succeeded', device: 'tensorflow', gpu: false });
  expect(await api.read(`/jobs/${waiting}`)).toMatchObject({ status: 'queued', attempts: 0 });
});

it('gives it to a worker with a GPU, which claims that GPU only for the jobs that used it', async () => {
  writeFileSync(MOCK_GPU, '');
  await launch('worker', { ...onTensorFlow, CREDENCE_JOB_ATTEMPTS: 1 });
  const job = await api.ended(waiting);
  expect(job).toMatchObject({ status: 'succeeded', device: 'tensorflow', runtime: 'eager', gpu: true });
  await expect
    .poll(() => api.read('/workers'), { timeout: 60_000 })
    .toMatchObject({
      pools: [{ gpu: true }],
      items: expect.arrayContaining([expect.objectContaining({ queue: 'gpu-jobs', gpu: true })]),
    });
  expect((await api.http.get('/metrics')).text).toContain('credence_gpu_pools 1');

  const closedForm = await api.ended(await api.submit({ ...QUICK, dataset }));
  expect([closedForm.device, closedForm.runtime, closedForm.gpu]).toEqual(['cpu', undefined, false]);
});

it('never falls back to the processor when the GPU goes away', async () => {
  const endless = await api.submit({ ...ENDLESS, dataset, requireGpu: true });
  const next = await api.submit(NETWORK);
  await until(async () => (await api.read(`/jobs/${endless}`)).gpu);
  expect((await api.read(`/jobs/${next}`)).waitingReason).toBeUndefined();
  expect(await triggered()).toEqual(['credence:gpu-jobs:prioritized', 'credence:gpu-jobs:active']);

  rmSync(MOCK_GPU);
  await api.http.post(`/jobs/${endless}/cancel`);
  expect(await api.ended(next)).toMatchObject({ status: 'failed', error: { detail: expect.stringMatching(/GPU/) } });
});

it('does not let a job that waits for a GPU cost a project its turn in the other queue', async () => {
  const live = new LiveJobs(redis);
  await live.register({ project: 'early', id: 'stuck' }, 'gpu-jobs');
  for (const id of ['a', 'b', 'c']) {
    await live.register({ project: 'busy', id }, 'jobs');
    await live.retire(id);
  }
  const turns = ['busy', 'new'].map((project) => live.register({ project, id: project }, 'jobs'));
  expect(await Promise.all(turns)).toEqual([1, 1]);
});

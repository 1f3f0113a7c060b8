import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { LocalProcess } from '../../../infra/local-process.ts';
import { type Client, clientOf, expectProblem, houses, QUICK } from '../../support/client.ts';
import { launch, outsideRedis, temporaryFolder, until } from '../../support/platform.ts';

const dataDir = temporaryFolder();
const probe = houses(5, 9);
/** Wide enough for ten particles to make two blocks. */
const SMALL = { target: 'price', network: { type: 'mlp', hidden: [200] }, seed: 5 };
const options = { particles: 10, optimizer: 'adam', steps: 100 };
const ENSEMBLE = { ...SMALL, method: 'deep-ensemble', options };
const FLOW = { ...ENSEMBLE, placement: { workers: 2 } };
const ENDLESS_FLOW = { ...FLOW, options: { ...options, steps: 10_000_000 } };
let server: LocalProcess;
let redis: Redis;
let settings: Record<string, string | number>;
let api: Client;
let dataset: string;
let undisturbed: unknown;

beforeAll(async () => {
  const { url } = await outsideRedis();
  redis = new Redis(url);
  settings = {
    REDIS_URL: url,
    CREDENCE_DATA_DIR: dataDir,
    CREDENCE_WORKERS: 1,
    CREDENCE_THREADS: 2,
    CREDENCE_CHECKPOINT_SECONDS: 0,
    CREDENCE_DRAIN_SECONDS: 0,
  };
  server = await launch('serve', settings);
  api = clientOf(server);
  dataset = await api.upload();
  undisturbed = await answersOf(await finish(ENSEMBLE));
});

afterAll(() => redis.disconnect());

const finish = async (request: object) => api.ended(await api.submit({ ...request, dataset }));
const partsOf = (id: string, pool = server) => pool.logs.filter(({ msg, job }) => msg === 'part started' && job === id);

async function answersOf(job) {
  expect(job.status, job.error?.detail).toBe('succeeded');
  return (await api.predict(job.result.model, probe)).predictions;
}

function filesOf(id: string) {
  try {
    return readdirSync(join(dataDir, 'store/projects/default/jobs', id), { recursive: true, encoding: 'utf8' });
  } catch {
    return [];
  }
}

async function expectNothingLeft(id: string) {
  await until(async () => filesOf(id).length === 0 && (await redis.keys(`credence:jobs:${id}*`)).length === 0);
}

/** A flow with a part that is under way, and the worker that has it, which is stopped. */
async function midway() {
  const id = await api.submit({ ...FLOW, dataset });
  await until(() => filesOf(id).some((name) => name.endsWith('.state.safetensors')));
  const { workerPid } = server.logs.findLast(({ msg, queue }) => msg === 'worker started' && queue === 'jobs');
  process.kill(workerPid, 'SIGSTOP');
  return { id, workerPid };
}

describe('the same model comes', () => {
  it('from as many of the devices asked for as are free', async () => {
    const job = await finish({ ...ENSEMBLE, placement: { devices: 3 } });
    expect(job.devices).toBe(2);
    expect(await answersOf(job)).toEqual(undisturbed);
  });

  it('from svgd on two devices, with an exchange that is large enough to be shared', async () => {
    const svgd = {
      ...SMALL,
      method: 'svgd',
      network: { type: 'mlp', hidden: [32, 32] },
      options: { particles: 128, steps: 2 },
    };
    const spread = await finish({ ...svgd, placement: { devices: 2 } });
    expect(await answersOf(spread)).toEqual(await answersOf(await finish(svgd)));
  });

  it('from a flow on a single worker, as one attempt whose progress only rises', async () => {
    const job = await finish(FLOW);
    expect(await answersOf(job)).toEqual(undisturbed);
    expect(job.attempts).toBe(1);
    expect(new Set(partsOf(job.id).map(({ part }) => part))).toEqual(new Set([0, 1]));
    const { text } = await api.http.get(`/jobs/${job.id}/events`).buffer();
    const fractions = [...text.matchAll(/^data: (.+)$/gm)].map(([, data]) => JSON.parse(data).progress.fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    await expectNothingLeft(job.id);
  });

  it('from a flow that Redis has forgotten', async () => {
    const { id } = await midway();
    await redis.flushall();
    expect(await answersOf(await api.ended(id))).toEqual(undisturbed);
    await expectNothingLeft(id);
  });

  it('from a flow over two pools, one of whose workers is killed', async () => {
    const other = await launch('worker', settings);
    const { id, workerPid } = await midway();
    await until(() => partsOf(id).length > 0 && partsOf(id, other).length > 0);
    process.kill(workerPid, 'SIGKILL');
    expect(await answersOf(await api.ended(id))).toEqual(undisturbed);
    expect(server.logs).toContainEqual(expect.objectContaining({ job: id, msg: 'job lost its worker' }));
    await other.stop();
  });
});

describe('a flow ends whole, and leaves nothing,', () => {
  it('when a part diverges', async () => {
    const job = await finish({ ...FLOW, options: { ...options, learningRate: 1e6 } });
    expect(job.error.type).toBe('urn:credence:problem:diverged');
    await expectNothingLeft(job.id);
  });

  it('when it is canceled while its parts show progress', async () => {
    const id = await api.submit({ ...ENDLESS_FLOW, dataset });
    await api.training(id);
    expect((await api.http.post(`/jobs/${id}/cancel`).expect(200)).body.status).toBe('canceled');
    await expectNothingLeft(id);
  });

  it('at its deadline', async () => {
    const job = await finish({ ...ENDLESS_FLOW, timeoutSeconds: 1 });
    expect(job.error.type).toBe('urn:credence:problem:deadline-exceeded');
    await expectNothingLeft(job.id);
  });
});

it.each([
  [{ ...QUICK, placement: { devices: 2 } }, 'no particles to place'],
  [{ ...FLOW, method: 'svgd', options: {} }, 'only "deep-ensemble" and "multi-swag" can'],
  [{ ...FLOW, placement: { workers: 17 } }, 'at most 16 (CREDENCE_MAX_JOB_WORKERS)'],
  [{ ...FLOW, placement: { devices: 0 } }, 'placement.devices'],
])('refuses a placement that cannot be had: %#', async (request, detail) => {
  expectProblem(await api.http.post('/jobs').send({ type: 'train', dataset, ...request }), 422, detail);
});

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { LocalProcess } from '../../../infra/local-process.ts';
import { type Client, clientOf, ENDLESS, houses, QUICK } from '../../support/client.ts';
import { isAlive, launch, temporaryFolder, until } from '../../support/platform.ts';

const dataDir = temporaryFolder();
const settings = {
  CREDENCE_DATA_DIR: dataDir,
  CREDENCE_WORKERS: 1,
  CREDENCE_CHECKPOINT_SECONDS: 0,
  CREDENCE_DRAIN_SECONDS: 0,
  CREDENCE_JOB_ATTEMPTS: 3,
};
const LONG = { target: 'price', method: 'svgd', options: { particles: 4, steps: 560 }, seed: 5 };
const probe = houses(5, 9);
let server: LocalProcess;
let api: Client;
let dataset: string;
let undisturbed: unknown;

async function start() {
  server = await launch('serve', settings);
  api = clientOf(server);
}

beforeAll(async () => {
  await start();
  dataset = await api.upload();
  undisturbed = (await api.predict((await api.run({ ...LONG, dataset })).model, probe)).predictions;
});

const lastWorker = () =>
  server.logs.findLast(({ msg, queue }) => msg === 'worker started' && queue === 'jobs')?.workerPid as number;

/** A job that is well under way, held there by stopping its worker. */
async function midway() {
  const id = await api.submit({ ...LONG, dataset });
  const checkpoint = join(dataDir, 'store/projects/default/jobs', id, 'checkpoint');
  await until(async () => (await api.read(`/jobs/${id}`)).progress.fraction > 0.25 && existsSync(checkpoint));
  process.kill(lastWorker(), 'SIGSTOP');
  return id;
}

async function expectUndisturbedResult(id: string) {
  const job = await until(() => api.ended(id).catch(() => undefined));
  expect(job.status).toBe('succeeded');
  expect((await api.predict(job.result.model, probe)).predictions).toEqual(undisturbed);
  expect((await api.read('/models')).items.filter((model: { job: string }) => model.job === id)).toHaveLength(1);
  return job;
}

describe('a job gives the model of an undisturbed run', () => {
  it('after its worker is killed, going on from its checkpoint', async () => {
    const id = await midway();
    process.kill(lastWorker(), 'SIGKILL');
    expect((await expectUndisturbedResult(id)).attempts).toBe(2);

    const { text } = await api.http.get(`/jobs/${id}/events`).buffer();
    const states = [...text.matchAll(/^data: (.+)$/gm)].map(([, data]) => JSON.parse(data));
    const stepsOf = (attempt: number) =>
      states.filter(({ attempts, progress }) => attempts === attempt && progress.step).map(({ progress }) => progress);
    const [fromScratch] = stepsOf(1);
    expect(stepsOf(2)).not.toContainEqual(
      expect.objectContaining({ step: fromScratch.step, stage: fromScratch.stage }),
    );
  });

  it('after Redis is killed', async () => {
    const id = await midway();
    const { redisPid } = server;
    process.kill(redisPid as number, 'SIGKILL');
    process.kill(lastWorker(), 'SIGCONT');
    await until(() => server.redisPid !== redisPid);
    await expectUndisturbedResult(id);
  });

  it('after everything is killed, and so does the one queued behind it', async () => {
    const id = await midway();
    const queue = () =>
      api.http
        .post('/jobs')
        .set('idempotency-key', 'once')
        .send({ type: 'train', ...QUICK, dataset })
        .expect(202);
    const { body: queued } = await queue();
    for (const pid of [server.child.pid, server.redisPid, lastWorker()]) process.kill(pid as number, 'SIGKILL');
    await start();
    expect((await queue()).body.id).toBe(queued.id);
    await expectUndisturbedResult(id);
    expect((await api.ended(queued.id)).status).toBe('succeeded');
  });

  it('after SIGTERM hands it back', async () => {
    const id = await midway();
    const worker = lastWorker();
    const exited = server.stop('SIGTERM');
    await until(() => server.logs.some(({ msg }) => msg === 'stopping'));
    process.kill(worker, 'SIGCONT');
    expect(await exited).toBe(0);
    expect(server.logs).toContainEqual(expect.objectContaining({ job: id, msg: 'job handed back' }));
    await start();
    expect((await expectUndisturbedResult(id)).attempts).toBe(2);
  });
});

it('fails a job that keeps killing its worker, and runs the next', async () => {
  const id = await api.submit({ ...ENDLESS, dataset });
  for (const attempts of [1, 2, 3]) {
    await until(async () => (await api.read(`/jobs/${id}`)).attempts === attempts && isAlive(lastWorker()));
    process.kill(lastWorker(), 'SIGKILL');
  }
  expect(await api.ended(id)).toMatchObject({
    status: 'failed',
    attempts: 3,
    error: { type: 'urn:credence:problem:worker-lost' },
  });
  await api.run({ ...QUICK, dataset });
});

it.each(['SIGINT', 'SIGKILL'] as const)('leaves no process behind after %s', async (signal) => {
  if (!server.isRunning) await start();
  const id = await api.submit({ ...ENDLESS, dataset });
  await api.training(id);
  const children = [server.redisPid as number, lastWorker()];
  expect(children.filter(isAlive)).toHaveLength(2);
  await server.stop(signal);
  await until(() => !children.some(isAlive));
  await start();
  await api.http.post(`/jobs/${id}/cancel`).expect(200);
});

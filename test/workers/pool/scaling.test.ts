import { expect, it } from 'vitest';
import { clientOf, ENDLESS, houses, QUICK } from '../../support/client.ts';
import { isAlive, launch, temporaryFolder, until } from '../../support/platform.ts';

it('starts workers for queued work up to its capacity, stops them when idle, and predicts from none', async () => {
  const api = clientOf(await launch('serve', { CREDENCE_WORKERS: 2, CREDENCE_IDLE_SECONDS: 0.5 }));
  const workers = async () => (await api.read('/workers')).items;
  expect(await workers()).toEqual([]);

  const dataset = await api.upload();
  const endless = [await api.submit({ ...ENDLESS, dataset }), await api.submit({ ...ENDLESS, dataset })];
  const third = await api.submit({ ...QUICK, dataset });
  await Promise.all(endless.map(api.training));
  await until(async () => (await workers()).filter(({ state }: { state: string }) => state === 'busy').length === 2);
  expect(await workers()).toMatchObject([{ device: 'cpu' }, { device: 'cpu' }]);
  expect((await api.read(`/jobs/${third}`)).status).toBe('queued');

  for (const id of endless) await api.http.post(`/jobs/${id}/cancel`);
  const { result } = await api.ended(third);
  await until(async () => (await workers()).length === 0);
  expect((await api.predict(result.model, houses(1))).predictions).toHaveLength(1);
});

it('answers a prediction whose worker dies, and replaces a worker that is stuck', async () => {
  const server = await launch('serve', { CREDENCE_WORKERS: 1, CREDENCE_PREDICT_TIMEOUT_SECONDS: 8 });
  const api = clientOf(server);
  const { model } = await api.run({ ...QUICK, dataset: await api.upload() });
  const expected = await api.predict(model, houses(1));
  function freezeWorker() {
    const pid = server.logs.findLast(({ queue }) => queue === 'predictions')?.workerPid as number;
    process.kill(pid, 'SIGSTOP');
    return pid;
  }

  const dying = freezeWorker();
  const answer = api.predict(model, houses(1));
  await until(async () => (await api.read('/workers')).queues.some(({ active }: { active: number }) => active > 0));
  process.kill(dying, 'SIGKILL');
  expect(await answer).toEqual(expected);

  const stuck = freezeWorker();
  await api.http
    .post('/predict')
    .send({ model, rows: houses(1) })
    .expect(503);
  await until(() => !isAlive(stuck));
  expect(await api.predict(model, houses(1))).toEqual(expected);
});

it('lets a job finish within the drain, and answers the request that waits on it', async () => {
  const settings = { CREDENCE_DATA_DIR: temporaryFolder(), CREDENCE_DRAIN_SECONDS: 90 };
  const server = await launch('serve', settings);
  const api = clientOf(server);
  const waiting = api.http
    .post('/jobs')
    .set('prefer', 'wait=90')
    .send({ type: 'train', ...QUICK, dataset: await api.upload() })
    .then();
  await until(() => server.logs.some(({ msg }) => msg === 'job started'));
  expect(await server.stop('SIGTERM')).toBe(0);

  const { body } = await waiting;
  expect(await clientOf(await launch('api', settings)).read(`/jobs/${body.id}`)).toMatchObject({
    status: 'succeeded',
    attempts: 1,
  });
});

it('fails a job that goes over the memory cap', async () => {
  const api = clientOf(await launch('serve', { CREDENCE_WORKER_MEMORY_MB: 300 }));
  const large = { ...ENDLESS, options: { particles: 8 }, network: { type: 'mlp', hidden: [1200, 1200] } };
  const job = await api.ended(await api.submit({ ...large, dataset: await api.upload() }));
  expect(job).toMatchObject({ status: 'failed', attempts: 1, error: { detail: expect.stringContaining('300 MB') } });
});

it('waits to take over from a dead pool before it exits as idle', async () => {
  const settings = { CREDENCE_DATA_DIR: temporaryFolder() };
  const api = clientOf(await launch('api', settings));
  const doomed = await launch('worker', settings);
  const id = await api.submit({ ...QUICK, dataset: await api.upload() });
  await until(() => doomed.logs.some(({ msg }) => msg === 'job started'));
  await doomed.stop('SIGKILL');
  await (await launch('worker --exit-when-idle', { ...settings, CREDENCE_IDLE_SECONDS: 0 })).exited;
  expect((await api.read(`/jobs/${id}`)).status).toBe('succeeded');
});

import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, it } from 'vitest';
import { CREDENCE, environmentWith, type LocalProcess } from '../../infra/local-process.ts';
import { type Client, clientOf, ENDLESS, expectProblem, houses, QUICK } from '../support/client.ts';
import { launch, temporaryFolder, until } from '../support/platform.ts';

const ADMIN_KEY = 'an-admin-key-for-tests';
const dataDir = temporaryFolder();
const secrets = [ADMIN_KEY];
let server: LocalProcess;
let admin: Client;
let owner: Client;
let stranger: Client;
let owned: Record<string, string>;
let operations: { method: 'get'; path: string }[];

async function joinProject(project: string) {
  const { body } = await admin.http.post('/keys').send({ project }).expect(201);
  secrets.push(body.key);
  return clientOf(server, body.key);
}

beforeAll(async () => {
  const settings = {
    CREDENCE_ADMIN_KEY: ADMIN_KEY,
    CREDENCE_DATA_DIR: dataDir,
    CREDENCE_WORKERS: 1,
    CREDENCE_LOG_LEVEL: 'debug',
  };
  server = await launch('serve', settings);
  admin = clientOf(server, ADMIN_KEY);
  owner = await joinProject('owner');
  stranger = await joinProject('stranger');
  const dataset = await owner.upload();
  const network = { method: 'svgd', options: { particles: 2, steps: 8 }, network: { type: 'linear' } };
  const { model } = await owner.run({ ...QUICK, ...network, dataset, name: 'prices' });
  const job = await owner.submit({ type: 'predict', model, dataset });
  await owner.ended(job);
  owned = { datasets: dataset, models: model, jobs: job, keys: (await admin.read('/keys')).items[1].id };
  operations = Object.entries<object>((await admin.read('/openapi.json')).paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => ({ method: method as 'get', path })),
  );
});

const withOwnersIds = (path: string) =>
  path
    .replace('{id}/versions/{version}', 'prices/versions/1')
    .replace('{id}', owned[path.replace('/v2', '').split('/')[1]])
    .replace('{name}', 'predictions.csv');
const TENSORS = { inputs: [{ name: 'area', datatype: 'FP64', shape: [1], data: [80] }] };

it('asks for a key on every route but the probes and the reference', async () => {
  const open = [];
  for (const { method, path } of operations) {
    const { status, headers } = await clientOf(server).http[method](withOwnersIds(path));
    if (status === 401) expect(headers['www-authenticate']).toBe('Bearer');
    else open.push(path);
  }
  expect(open.sort()).toEqual([
    '/health/live',
    '/health/ready',
    '/openapi.json',
    '/v2/health/live',
    '/v2/health/ready',
  ]);
  expectProblem(await clientOf(server, 'crd_guess').http.get('/jobs'), 401, 'unknown or revoked');
});

it('shows a project nothing of another on any route', async () => {
  const before = await Promise.all(['/datasets', '/jobs', '/models'].map(owner.read));
  for (const { method, path } of operations) {
    const { status, text } = await stranger.http[method](withOwnersIds(path)).send(
      path.endsWith('/infer') ? TENSORS : undefined,
    );
    if (/^\/(keys|metrics)/.test(path)) expect(status, path).toBe(403);
    else if (path.includes('{id}')) expect(status, path).toBe(404);
    else for (const id of Object.values(owned)) expect(text, path).not.toContain(id);
  }
  expect(await Promise.all(['/datasets', '/jobs', '/models'].map(owner.read))).toEqual(before);
  for (const { path } of operations.filter(({ method, path }) => method === 'get' && path.includes('{id}'))) {
    // No model has both an ONNX file and packed weights.
    await owner.http.get(withOwnersIds(path)).expect(path.endsWith('/packed') ? 422 : 200);
  }
});

it("lets no request body use another project's dataset, model, name or idempotency key", async () => {
  const own = await stranger.upload();
  await owner.predict('prices', houses(1));
  await stranger.http
    .post('/jobs')
    .send({ type: 'train', ...QUICK, dataset: owned.datasets })
    .expect(404);
  for (const model of [owned.models, 'prices', 'prices@1', `../../owner/models/${owned.models}`]) {
    await stranger.http
      .post('/predict')
      .send({ model, rows: houses(1) })
      .expect(404);
    await stranger.http.post('/jobs').send({ type: 'evaluate', model, dataset: own }).expect(404);
  }

  const train = (client: Client, dataset: string) =>
    client.http
      .post('/jobs')
      .set({ 'idempotency-key': 'same', prefer: 'wait=90' })
      .send({ type: 'train', ...QUICK, dataset, name: 'prices' });
  expect((await train(stranger, own)).body.result.version).toBe(1);
  expect((await train(owner, owned.datasets)).body.result.version).toBe(2);
});

it("runs a project's job ahead of another's backlog", async () => {
  const blocker = await owner.submit({ ...ENDLESS, dataset: owned.datasets });
  await owner.training(blocker);
  const backlog = [];
  for (let count = 0; count < 6; count++)
    backlog.push(await owner.submit({ type: 'evaluate', model: 'prices', dataset: owned.datasets }));
  const latecomer = await stranger.submit({ ...QUICK, dataset: await stranger.upload() });
  await owner.http.post(`/jobs/${blocker}/cancel`);

  const { startedAt } = await stranger.ended(latecomer);
  const earlier = (await Promise.all(backlog.map(owner.ended))).filter((job) => job.startedAt < startedAt);
  expect(earlier.length).toBeLessThanOrEqual(1);
});

it("answers a project's prediction ahead of another's backlog", async () => {
  const pid = server.logs.findLast(({ queue }) => queue === 'predictions')?.workerPid as number;
  const waiting = async () =>
    (await admin.read('/workers')).queues.find(({ name }: { name: string }) => name === 'predictions').waiting;
  const order: string[] = [];
  const ask = (name: string, client: Client, rows: number) =>
    client.predict('prices', houses(rows)).then(() => order.push(name));

  process.kill(pid, 'SIGSTOP');
  const backlog = Array.from({ length: 6 }, () => ask('owner', owner, 1000));
  await until(async () => (await waiting()) === 5);
  const latecomer = ask('stranger', stranger, 1);
  await until(async () => (await waiting()) === 6);
  process.kill(pid, 'SIGCONT');
  await Promise.all([...backlog, latecomer]);
  expect(order.indexOf('stranger')).toBeLessThan(4);
});

it('makes, lists and revokes keys from the command line', async () => {
  const env = environmentWith({ CREDENCE_ADMIN_KEY: ADMIN_KEY, CREDENCE_URL: server.url });
  const keys = async (...args: string[]) =>
    (await promisify(execFile)(process.execPath, [CREDENCE, 'keys', ...args], { env })).stdout;
  const secret = (await keys('create', '--project', 'owner', '--name', 'laptop')).trim();
  secrets.push(secret);
  await clientOf(server, secret).http.get(`/datasets/${owned.datasets}`).expect(200);

  const [newest] = JSON.parse(await keys('list', '--json')).items;
  expect(newest).toEqual({ id: expect.any(String), project: 'owner', name: 'laptop', createdAt: expect.any(String) });
  await keys('revoke', newest.id);
  await clientOf(server, secret).http.get('/datasets').expect(401);
  await expect(keys('create', '--project', '../up')).rejects.toThrow('"project" cannot be "../up"');
});

it('writes no secret to disk, and no secret or row to the log', async () => {
  const rows = [{ area: 80, town: 'Confidential-on-Sea', garden: true }];
  await owner.http.post('/predict').set('x-request-id', 'trace-1').send({ model: 'prices', rows }).expect(200);
  expect(await until(() => server.logs.find(({ requestId }) => requestId === 'trace-1'))).toMatchObject({
    route: '/predict',
    project: 'owner',
  });
  expect(server.logs).toContainEqual(expect.objectContaining({ job: owned.jobs, requestId: expect.any(String) }));

  const log = JSON.stringify(server.logs);
  const files = readdirSync(dataDir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const disk = files.map(({ parentPath, name }) => name + readFileSync(join(parentPath, name), 'latin1')).join();
  for (const secret of secrets) expect(log.includes(secret) || disk.includes(secret)).toBe(false);
  expect(log).not.toContain('Confidential');
});

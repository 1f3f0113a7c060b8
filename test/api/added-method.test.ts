import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { mean } from '../../workers/numeric/statistics.ts';
import { type Client, clientOf, expectProblem, houses, PRICE_NOISE, truePrice } from '../support/client.ts';
import { launch, outsideRedis, temporaryFolder } from '../support/platform.ts';

const [, EXAMPLE] = /```js\n(.*?)```/s.exec(readFileSync('docs/adding-a-method.md', 'utf8'));
const FAULTY = `export default [
  { name: 'throws', summary: 'Fails.', train() { throw new Error('a secret'); } },
  { name: 'own-kind', summary: 'Fails.', train: () => ({ posterior: { kind: 'mine', settings: {}, arrays: {} } }) },
];`;
/** Says on its way out which tensor libraries a process has loaded. */
const WITNESS = `process.on('exit', () => console.log(JSON.stringify({
  loaded: Object.keys(require.cache).filter((path) => /tensorflow|onnxruntime|fastify.js/.test(path)),
})));`;

const JOB = { target: 'price', method: 'psgld', network: { type: 'mlp', hidden: [8] }, seed: 1 };
const QUICK = { particles: 2, steps: 400, draws: 5, learningRate: 0.01 };

// No node_modules lies above it.
const folder = temporaryFolder();
function file(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

let shared: Record<string, string>;
let processes: Awaited<ReturnType<typeof launch>>[];
let api: Client;
let dataset: string;
let job: { id: string; result: { model: string } };

beforeAll(async () => {
  shared = { REDIS_URL: (await outsideRedis()).url, CREDENCE_DATA_DIR: temporaryFolder(), CREDENCE_WORKERS: '1' };
  const added = { ...shared, CREDENCE_METHOD_MODULES: `${file('psgld.mjs', EXAMPLE)},${file('faulty.mjs', FAULTY)}` };
  const witnessed = { ...added, NODE_OPTIONS: `--require ${file('witness.cjs', WITNESS)}` };
  processes = await Promise.all([launch('api', witnessed), launch('worker', added)]);
  api = clientOf(processes[0]);
  dataset = await api.upload();
  job = await api.ended(await api.submit({ ...JOB, dataset, options: QUICK }));
});

describe("the guide's example", () => {
  it('is under 80 lines', () => expect(EXAMPLE.split('\n').length).toBeLessThan(80));

  it('is listed, and is in the served OpenAPI document', async () => {
    const listed = (await api.read('/methods')).items.find(({ name }) => name === 'psgld');
    expect(listed).toMatchObject({ jobTypes: ['train'], options: { properties: { particles: { default: 4 } } } });
    const { schemas } = (await api.read('/openapi.json')).components;
    expect(schemas.TrainRequest.properties.method.enum).toContain('psgld');
    expect(schemas.MethodOptions.anyOf).toContainEqual({ $ref: '#/components/schemas/psgld-options' });
    expect(schemas['psgld-options']).toEqual(listed.options);
  });

  it.each([
    [{ method: 'psgdl' }, 'Did you mean "psgld"?'],
    [{ options: { drwas: 5 } }, 'Did you mean "draws"?'],
    [{ options: { particles: 0 } }, '"options.particles" must be at least 1, not 0.'],
    [{ network: { type: 'mlp', hidden: [4096, 4096] } }, 'CREDENCE_MAX_WEIGHTS'],
  ])('refuses %j at submission', async (change, detail) => {
    expectProblem(await api.http.post('/jobs').send({ type: 'train', ...JOB, dataset, ...change }), 422, detail);
  });

  it('runs as a job', () => expect(job).toMatchObject({ status: 'succeeded', result: { validation: {} } }));
});

it.each([
  ['throws', `Method "throws" failed. The fault is in the operator's module, and the log has the cause.`],
  ['own-kind', 'Method "own-kind" returned no posterior of a kind that Credence stores.'],
])('fails a job of the method %s, and names it', async (method, detail) => {
  const { error } = await api.ended(await api.submit({ target: 'price', dataset, method }));
  expect(error.detail).toContain(detail);
  expect(JSON.stringify(processes[1].logs)).toContain('a secret');
});

describe('without the module', () => {
  let bare: Client;

  beforeAll(async () => {
    await processes[1].stop();
    bare = clientOf(await launch('serve', shared));
  });

  it('a worker fails the job, and says what to set', async () => {
    const { error } = await api.ended(await api.submit({ ...JOB, dataset }));
    expect(error.detail).toMatch(/has no method "psgld".*CREDENCE_METHOD_MODULES/);
  });

  it('the method is gone, but its job can be read', async () => {
    expectProblem(await bare.http.post('/jobs').send({ type: 'train', ...JOB, dataset }), 422, 'cannot be "psgld"');
    expect((await bare.read('/jobs')).items).toContainEqual(job);
  });

  it('its model answers, close to the truth and with the spread of its draws', async () => {
    const rows = houses(60, 2);
    const answer = await api.predict(job.result.model, rows);
    expect(await bare.predict(job.result.model, rows)).toEqual(answer);
    const errors = rows.map(({ area, town }, row) => Math.abs(answer.predictions[row].mean - truePrice(area, town)));
    // A constant errs by about 7 times the noise.
    expect(mean(errors)).toBeLessThan(PRICE_NOISE);
    expect(mean(answer.predictions.map(({ epistemicStd }) => epistemicStd))).toBeGreaterThan(0.1 * PRICE_NOISE);
  });
});

it('has loaded no tensor library into the API', async () => {
  await processes[0].stop();
  const witness = () => processes[0].logs.find(({ loaded }) => loaded)?.loaded;
  await expect.poll(witness).toEqual([expect.stringContaining('fastify.js')]);
});

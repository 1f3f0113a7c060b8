import { beforeAll, expect, it } from 'vitest';
import { type Client, clientOf, QUICK } from '../support/client.ts';
import { launch } from '../support/platform.ts';

const ROWS = [
  { area: 80, town: 'Bath' },
  { area: null, town: 'Hull' },
];
const AREA = { name: 'area', datatype: 'FP64', shape: [2], data: [80, null] };
const TOWN = { name: 'town', datatype: 'BYTES', shape: [2, 1], data: [['Bath'], ['Hull']] };

let api: Client;
let dataset: string;

beforeAll(async () => {
  api = clientOf(await launch('serve'));
  dataset = await api.upload();
  await api.run({ ...QUICK, dataset, features: ['area', 'town'], name: 'prices' });
  await api.run({ ...QUICK, dataset, features: ['area', 'price'], target: 'town', name: 'towns' });
});

const infer = (path: string, body: object) => api.http.post(`/v2/models/${path}/infer`).send(body);
const dataOf = ({ outputs }) => Object.fromEntries(outputs.map(({ name, data }) => [name, data]));

it('answers the probes, and describes the server and a model', async () => {
  expect(await api.read('/v2/health/live')).toEqual({ live: true });
  expect(await api.read('/v2/health/ready')).toEqual({ ready: true });
  expect(await api.read('/v2')).toMatchObject({ name: 'credence', extensions: [] });
  expect(await api.read('/v2/models/prices/versions/1/ready')).toEqual({ name: 'prices', ready: true });
  expect(await api.read('/v2/models/prices')).toMatchObject({
    versions: ['1'],
    inputs: [
      { name: 'area', datatype: 'FP64', shape: [-1] },
      { name: 'town', datatype: 'BYTES', shape: [-1] },
    ],
  });
});

it('gives the answers of /predict, in the outputs that the metadata lists', async () => {
  const { predictions } = await api.predict('prices', ROWS, { level: 0.8 });
  const { body } = await infer('prices/versions/1', { id: 'mine', parameters: { level: 0.8 }, inputs: [TOWN, AREA] });
  expect(body).toMatchObject({ id: 'mine', model_name: 'prices', model_version: '1', parameters: { level: 0.8 } });
  expect(dataOf(body)).toMatchObject({
    mean: predictions.map(({ mean }) => mean),
    'predictiveInterval.upper': predictions.map(({ predictiveInterval }) => predictiveInterval.upper),
  });
  const { outputs } = await api.read('/v2/models/prices');
  expect(body.outputs).toMatchObject(outputs.map((output) => ({ ...output, shape: [2] })));
});

it('takes one matrix of all features, and gives only the outputs that are asked for', async () => {
  const { predictions } = await api.predict('towns', [{ area: 80, price: 320 }]);
  const inputs = [{ name: 'input-0', datatype: 'FP32', shape: [1, 2], data: [80, 320] }];
  const { body } = await infer('towns', { inputs, outputs: [{ name: 'probabilities.Bath' }, { name: 'label' }] });
  expect(body.outputs).toEqual([
    { name: 'probabilities.Bath', datatype: 'FP64', shape: [1], data: [predictions[0].probabilities.Bath] },
    { name: 'label', datatype: 'BYTES', shape: [1], data: ['Bath'] },
  ]);
});

it("reads Triton's binary tensors, in which NaN is a missing value", async () => {
  const areas = Buffer.from(Float64Array.of(80, Number.NaN).buffer);
  const towns = Buffer.from('\x04\0\0\0Bath\x04\0\0\0Hull');
  const sized = ({ data: _, ...input }, { length }) => ({ ...input, parameters: { binary_data_size: length } });
  const json = Buffer.from(JSON.stringify({ inputs: [sized(AREA, areas), sized(TOWN, towns)] }));
  const send = (...parts: Buffer[]) =>
    api.http
      .post('/v2/models/prices/infer')
      .set({ 'content-type': 'application/octet-stream', 'inference-header-content-length': String(json.length) })
      .send(Buffer.concat(parts));
  expect((await send(json, areas, towns)).body.outputs).toEqual(
    (await infer('prices', { inputs: [AREA, TOWN] }).expect(200)).body.outputs,
  );
  expect((await send(json, areas).expect(400)).body.error).toMatch('ends before the data of input "town"');
});

it.each([
  [{ inputs: [AREA] }, 'Feature "town" is absent'],
  [{ inputs: [AREA, { ...TOWN, shape: [3] }] }, '"town" has 3 rows'],
  [{ inputs: [{ ...AREA, data: [1] }, TOWN] }, '1 values, and its shape [2] needs 2'],
  [{ inputs: [{ ...AREA, shape: [2, 2], data: [1, 2, 3, 4] }, TOWN] }, 'needs [2]'],
  [{ inputs: [{ ...AREA, shape: [1e9] }] }, 'over the limit'],
  [{ inputs: [{ ...AREA, name: 'x' }] }, 'shape [rows, 2]'],
  [{ inputs: [AREA, TOWN], outputs: [{ name: 'maen' }] }, 'Did you mean "mean"'],
  [{}, 'inputs'],
])("refuses %j with the protocol's own error", async (request, cause) => {
  expect((await infer('prices', request).expect(422)).body).toEqual({ error: expect.stringContaining(cause) });
});

it.each(['/v2/models/prices/versions/9', '/v2/models/nothing/ready', '/v2/nowhere'])(
  'does not find %s',
  async (path) => {
    expect((await api.http.get(path).expect(404)).body).toEqual({ error: expect.any(String) });
  },
);

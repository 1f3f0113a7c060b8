import { beforeAll, describe, expect, it } from 'vitest';
import { type Client, clientOf, expectProblem } from '../support/client.ts';
import { runExported } from '../support/onnx.ts';
import { encodeRow, readPacked, runPacked } from '../support/packed-weights.ts';
import { launch } from '../support/platform.ts';
import { markedImages } from '../workers/networks/patterns.ts';

const SIDE = 6;
const nested = (pixels) => Array.from({ length: SIDE }, (_, row) => pixels.slice(row * SIDE, (row + 1) * SIDE));
/** The label needs both the image and `isLit`. */
const withArrays = (count, seed) =>
  markedImages(count, SIDE, seed).map(({ pixels, label }, row) => {
    const isLit = row % 3 > 0;
    return { isLit, image: nested(pixels), label: isLit ? ['falls', 'rises'][label] : 'dark' };
  });
const withPixels = (count, seed) =>
  markedImages(count, SIDE, seed).map(({ pixels, label }) => ({
    ...Object.fromEntries(pixels.map((pixel, place) => [`p${place}`, pixel])),
    label: ['falls', 'rises'][label],
  }));

const small = { type: 'cnn', channels: [6, 6], hidden: [8] };
const shareRight = (predictions, rows) =>
  rows.filter(({ label }, row) => predictions[row].label === label).length / rows.length;

let api: Client;
const datasets = { arrays: '', pixels: '' };

beforeAll(async () => {
  api = clientOf(await launch('serve'));
  datasets.arrays = await api.upload(JSON.stringify(withArrays(200, 1)));
  datasets.pixels = await api.upload(withPixels(100, 1));
});

it('learns from an array column and a feature beside it, and answers alike in a request, a job and an export', async () => {
  const request = { dataset: datasets.arrays, target: 'label', options: { effort: 'fast' }, network: small, seed: 1 };
  const { model, validation } = await api.run(request);
  expect(validation.importance.map(({ importance }) => importance > 0.3)).toEqual([true, true]);

  const rows = withArrays(40, 2);
  const { predictions } = await api.predict(model, rows);
  expect(shareRight(predictions, rows)).toBeGreaterThan(0.9);
  const asText = rows.map((row) => ({ ...row, image: JSON.stringify(row.image.flat()) }));
  expect((await api.predict(model, [asText[7]])).predictions).toEqual([predictions[7]]);

  const { artifacts } = await api.run({ type: 'predict', model, dataset: await api.upload(JSON.stringify(rows)) });
  const { body } = await api.http.get(artifacts[1].url).responseType('blob').expect(200);
  expect(JSON.parse(String(body).split('\n')[7])).toEqual({ row: rows[7], prediction: predictions[7] });

  const { body: file } = await api.http.get(`/models/${model}/onnx`).responseType('blob').expect(200);
  expect((await runExported(file, asText)).label).toEqual(predictions.map(({ label }) => label));

  const cropped = await api.http
    .post('/predict')
    .send({ model, rows: [{ ...rows[0], image: rows[0].image.slice(1) }] });
  expectProblem(cropped, 422, 'rows[0]: Column "image" needs a list of 6 × 6 numbers, not a list of 5 × 6 numbers.');
});

it('learns from pixel columns', async () => {
  const { model } = await api.run({
    dataset: datasets.pixels,
    target: 'label',
    method: 'deep-ensemble',
    options: { particles: 5, steps: 100 },
    network: { ...small, inputShape: [SIDE, SIDE], normalization: { type: 'none' } },
    seed: 1,
  });
  const rows = withPixels(40, 2);
  expect(shareRight((await api.predict(model, rows)).predictions, rows)).toBeGreaterThan(0.9);
});

it('serves a quantized network in each mode and as packed weights, and refuses those of any other model', async () => {
  const training = { dataset: datasets.arrays, target: 'label', seed: 1 };
  const options = { steps: 50, draws: 3 };
  const { model, validation } = await api.run({
    ...training,
    method: 'bayesian-quantized-network',
    options,
    network: { type: 'mlp', hidden: [8] },
  });
  expect(Object.keys(validation.modes)).toEqual(['sample', 'map']);
  const rows = withArrays(200, 1);
  const { predictions } = await api.predict(model, rows, { mode: 'map' });
  expect((await api.predict(model, rows)).predictions).not.toEqual(predictions);

  const job = { model, dataset: datasets.arrays, mode: 'map' };
  const { logLikelihood } = await api.run({ type: 'evaluate', ...job });
  expect(logLikelihood).toBeCloseTo(
    predictions.reduce((sum, { logDensity }) => sum + logDensity / 200, 0),
    9,
  );
  const download = async (path) => (await api.http.get(path).responseType('blob').expect(200)).body;
  const lines = String(await download((await api.run({ type: 'predict', ...job })).artifacts[1].url)).split('\n');
  expect(JSON.parse(lines[7]).prediction).toEqual(predictions[7]);

  const file = readPacked(await download(`/models/${model}/packed`));
  const expected = file.output.classes.map((name) => expect.closeTo(predictions[7].probabilities[name], 5));
  expect(runPacked(file, encodeRow(file, rows[7]))).toEqual(expected);
  expect(readPacked(await download(`/models/${model}/packed?mode=sample`)).network.networks).toBe(3);
  expectProblem(await api.http.get(`/models/${model}/onnx`), 422, `/models/${model}/packed`);
  const pruning = { type: 'prune', model, dataset: datasets.arrays };
  expectProblem(await api.http.post('/jobs').send(pruning), 422, `/models/${model}/packed`);

  const { model: plain } = await api.run({ ...training, features: ['isLit'], method: 'bayesian-linear' });
  const refusal = '"mode" is for a model of method "bayesian-quantized-network"';
  expectProblem(await api.http.post('/predict').send({ model: plain, rows, mode: 'map' }), 422, refusal);
  expectProblem(await api.http.post('/jobs').send({ type: 'evaluate', ...job, model: plain }), 422, refusal);
  expectProblem(await api.http.get(`/models/${plain}/packed`), 422, 'has no packed weights');
});

describe('is refused at submission', () => {
  const cnn = (more) => ({ network: { type: 'cnn', ...more } });
  it.each([
    ['pixels', cnn({ inputShape: [6, 7] }), '[6, 7] takes 42 values, and there are 36 feature columns'],
    ['arrays', cnn({ inputShape: [5, 5] }), '[5, 5] takes 25 values, and column "image" has 36'],
    ['arrays', { ...cnn({}), features: ['isLit'] }, 'as a pixel, and "isLit" has the type "boolean"'],
    ['arrays', cnn({ inputShape: [1, 1, 36] }), 'needs two or more places'],
    ['arrays', cnn({ kernelSize: 4 }), '"network.kernelSize" must be an odd number, not 4'],
    ['arrays', cnn({ normalization: { type: 'batchnorm' } }), 'Did you mean "batch-norm"?'],
    ['arrays', { network: { type: 'unet', inputShape: [6, 6, 1] } }, 'A "unet" reads a series'],
    ['arrays', { network: { type: 'vit', heads: 5 } }, 'a multiple of "network.heads", which is 5, and 48 is not'],
    ['arrays', { ...cnn({}), method: 'gaussian-process' }, 'does not take the network "cnn"'],
    ['arrays', { ...cnn({}), method: 'swag', options: { batchSize: 1 } }, 'needs two or more rows in a batch'],
    ['arrays', cnn({ channels: [1024, 1024], kernelSize: 5 }), 'CREDENCE_MAX_WEIGHTS'],
    ['arrays', { ...cnn({ activation: 'relu' }), method: 'bayesian-quantized-network' }, 'no "network.activation"'],
    ['arrays', { target: 'image' }, 'Column "image" holds arrays, which cannot be predicted'],
  ])('on %s, %j', async (kind, request, detail) => {
    const body = { type: 'train', dataset: datasets[kind], target: 'label', ...request };
    expectProblem(await api.http.post('/jobs').send(body), 422, detail);
  });
});

import { expect, it } from 'vitest';
import { exportOnnx } from '../../../workers/learning/onnx/export.ts';
import { mean, variance } from '../../../workers/numeric/statistics.ts';
import { TINY_NETWORKS } from '../../support/devices.ts';
import { domainsOf, metadataOf, runExported } from '../../support/onnx.ts';
import { markedImages } from '../networks/patterns.ts';
import { generate, train } from './harness.ts';

const DAY = 86_400_000;
const SMALL = { options: { particles: 3, steps: 16, optimizer: 'adam' }, network: { type: 'mlp', hidden: [6] } };

async function exported(records, request) {
  const trained = await train(records, { ...SMALL, ...request });
  const file = exportOnnx('model-1', trained.model);
  expect(domainsOf(file)).toEqual(new Set(['']));
  return async (rows) => {
    const [{ predictions }, outputs] = [await trained.ask(rows), await runExported(file, rows)];
    expect(outputs.outOfDistribution.map(Boolean)).toEqual(predictions.map((each) => each.outOfDistribution));
    return { predictions, outputs, metadata: metadataOf(file) };
  };
}

/** @param scales the size of a difference that would matter, for each value */
function expectSame(actual: number[], expected: number[], scales = expected.map(() => 1)) {
  expect(actual).toHaveLength(expected.length);
  const errors = expected.map((value, index) => Math.abs(actual[index] - value) / scales[index]);
  expect(Math.max(...errors)).toBeLessThan(1e-4);
}

it('encodes every kind of column as the predictor does, and keeps the digits of large values', async () => {
  const records = generate(200, (random, index) => {
    const offset = random.normal();
    return {
      town: index % 11 === 0 ? null : ['Bath', 'Hull', 'Zürich'][index % 3],
      reading: 1e9 + offset,
      income: index % 7 === 0 ? null : Math.exp(2 * random.normal()),
      when: Math.floor((random.uniform() - 0.5) * 900 * DAY),
      shop: `shop ${random.integer(60)}`,
      member: index % 13 === 0 ? null : random.uniform() < 0.5,
      size: index % 2 ? 'large' : 'small',
      y: -5e8 + offset + (index % 3),
      curve: JSON.stringify([
        [random.normal(), 5 + offset],
        [9 * random.normal(), index],
      ]),
      z: random.normal(),
    };
  });
  const network = { type: 'mlp', hidden: [6], embedding: 'periodic' };
  const run = await exported(records, {
    target: ['y', 'z'],
    types: { when: 'date', curve: 'array' },
    shapes: { curve: [2, 2] },
    network,
  });
  const changes = [
    { town: 'Oslo' },
    { shop: 'new' },
    { size: null },
    { reading: null },
    { when: null },
    { income: 1e12 },
    { curve: '[[0,null],[0,9]]' },
  ];
  const rows = [...records.slice(0, 30), ...changes.map((change) => ({ ...records[1], ...change }))];
  const { predictions, outputs, metadata } = await run(rows);

  expectSame(
    outputs.mean,
    predictions.flatMap(({ targets: { y, z } }) => [y.mean, z.mean]),
  );
  expect(outputs.outOfDistribution.slice(30)).toEqual([1, 0, 1, 1, 1, 1, 1]);
  expect(metadata).toMatchObject({
    formatVersion: '1',
    numbers: '["reading","income","when","member","curve"]',
    arrayShapes: '{"curve":[2,2]}',
    categories: '["town","shop","size"]',
    targets: '["y","z"]',
  });
  expect((await run(rows.slice(0, 1))).outputs.mean).toEqual(outputs.mean.slice(0, 2));
});

const FROM_FAR_TO_NEAR = [-40, -6, -1, 0, 0.5, 1, 6, 40, null].map((x) => ({ x }));
const count = (x, random) => Math.floor(Math.exp(x + random.normal()));
const amount = (x, random) => Math.exp(x + random.normal());

it.each([
  ['an open floor', undefined, amount],
  ['a closed floor', undefined, (x, random) => Math.max(0, x + 0.3 * random.normal())],
  ['student-t', 'student-t', (x, random) => x + random.normal() ** 3],
  ['mixture', 'mixture', (x, random) => x + Math.sign(random.normal())],
  ['lognormal', 'lognormal', amount],
  ['poisson', 'poisson', count],
  ['negative-binomial', 'negative-binomial', count],
])("gives the predictor's means with %s, also far from the data", async (_, likelihood, draw) => {
  const records = generate(60, (random) => {
    const x = random.normal();
    return { x, y: draw(x, random) };
  });
  const { predictions, outputs } = await (await exported(records, { likelihood }))(FROM_FAR_TO_NEAR);
  const field = (name) => predictions.map((prediction) => prediction[name]);
  expectSame(outputs.mean, field('mean'), field('std'));
});

it('gives members whose spread and noise are those of an uncalibrated model', async () => {
  const records = generate(60, (random) => ({ x: random.normal(), y: random.normal() }));
  const run = await exported(records, {
    method: 'multi-swag',
    options: { particles: 2, steps: 20, collectionSteps: 100, draws: 2 },
    likelihood: 'mixture',
    calibrate: false,
  });
  const { predictions, outputs } = await run([{ x: 9 }]);
  const stds = [variance(outputs.memberMeans), mean(outputs.memberStds.map((std) => std ** 2))].map(Math.sqrt);
  expect(outputs.memberMeans).toHaveLength(4);
  expectSame(stds, [predictions[0].epistemicStd, predictions[0].aleatoricStd]);
});

it("gives the predictor's probabilities and labels", async () => {
  const records = generate(90, (random, index) => ({
    x: (index % 3) - 1 + 0.5 * random.normal(),
    y: 'abc'[index % 3],
  }));
  const { predictions, outputs, metadata } = await (await exported(records, { method: 'svgd' }))(FROM_FAR_TO_NEAR);
  expect(metadata.classes).toBe('["a","b","c"]');
  expect(outputs.label).toEqual(predictions.map(({ label }) => label));
  expectSame(
    outputs.probabilities,
    predictions.flatMap(({ probabilities }) => Object.values(probabilities)),
  );
});

it.each(TINY_NETWORKS.filter(({ inputShape }) => inputShape))('exports a $type on pixel columns', async (network) => {
  const records = markedImages(20, 4, 1).map(({ pixels, label }) => ({
    ...Object.fromEntries(pixels.map((value, place) => [`p${place}`, value])),
    y: 'ab'[label],
  }));
  const run = await exported(records, { network, method: 'svgd', options: { particles: 2, steps: 1 } });
  const { predictions, outputs } = await run([records[0], { ...records[1], p5: null }]);
  expectSame(
    outputs.probabilities,
    predictions.flatMap(({ probabilities }) => Object.values(probabilities)),
  );
});

it('refuses a model that is not networks', async () => {
  const { model } = await train(
    generate(30, (random) => ({ x: random.normal(), y: random.normal() })),
    { method: 'bayesian-linear' },
  );
  expect(() => exportOnnx('model-1', model)).toThrow(/Only networks can be exported.*deep-ensemble/);
});

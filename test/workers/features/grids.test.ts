import { expect, it } from 'vitest';
import { ArraySample } from '../../../workers/features/array-sample.ts';
import { distancesOutside, fitSupport } from '../../../workers/features/support.ts';
import { readExamples } from '../../../workers/learning/examples.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { takeColumn } from '../../../workers/numeric/rows.ts';
import { variance } from '../../../workers/numeric/statistics.ts';
import { expectClose } from '../engine/support.ts';
import { generate, planFor, tableOf } from '../learning/harness.ts';

/** Four places of two channels. The first place is always blank, and the second channel is in larger units. */
const images = generate(40, (random) =>
  [0, 1, 2, 3].flatMap((place) => [1, 1000].map((unit) => unit * place * random.uniform())),
);

function examplesOf(records, network?) {
  const table = tableOf(records, { image: 'array' });
  for (const column of table.columns) if (column.type === 'array') column.shape = [8];
  return readExamples(table, planFor(table, { network }), new Random(1));
}

const cnn = { type: 'cnn', inputShape: [2, 2, 2] };
const asArrays = images.map((image, y) => ({ age: y % 7, image: JSON.stringify(image), y }));

function standardisedByChannel() {
  const channels = [0, 1].map((channel) => images.flat().filter((_, index) => index % 2 === channel));
  const means = channels.map((values) => values.reduce((a, b) => a + b) / values.length);
  return images.flat().map((value, index) => (value - means[index % 2]) / Math.sqrt(variance(channels[index % 2])));
}

it('keeps every pixel column, on one scale for each channel', async () => {
  const { problem, warnings } = await examplesOf(
    images.map((image, y) => ({ ...image, y })),
    cnn,
  );
  expectClose(problem.inputs.values, standardisedByChannel(), 1e-6);
  expect(warnings).toEqual([]);
});

it('encodes an array as it does pixel columns, and puts it before the other features', async () => {
  const { problem, features } = await examplesOf(asArrays, cnn);
  expect(features.map(({ name }) => name)).toEqual(['image', 'age']);
  expectClose(
    problem.inputs.values.filter((_, index) => index % 9 < 8),
    standardisedByChannel(),
    1e-6,
  );
});

it('scales each element of an array on its own when no network reads a grid', async () => {
  const { inputs } = (await examplesOf(asArrays)).problem;
  const variances = [1, 2, 3, 4, 5, 6, 7, 8].map((input) => variance(takeColumn(inputs.values, 9, input)));
  expectClose(variances, [0, 0, 1, 1, 1, 1, 1, 1], 1e-5);
});

it('takes a missing element for the mean, and is surprised by it', async () => {
  const { encoder } = await examplesOf(asArrays, cnn);
  const { inputs, surprises } = encoder.encode([['[9,9,null,9,9,9,9,9]', 3]]);
  expect([inputs.values[2], surprises]).toEqual([0, [{ row: 0, feature: 0, standing: 'unknown' }]]);
});

it('keeps a bounded, even sample of many short arrays', () => {
  const sample = new ArraySample();
  for (let row = 0; row < 50_000; row++) sample.add(`[${row},0,0]`);
  expect(sample.arrays.map(([row]) => row)).toEqual(Array.from({ length: 12_500 }, (_, index) => 4 * index));
});

it('finds nothing strange in a value that other places of a grid have had', () => {
  const random = new Random(1);
  const values = Float32Array.from({ length: 200 * 100 }, (_, index) => (index % 100 ? 3 * random.uniform() : 0));
  const inputs = { rows: 200, width: 100, values };
  const probes = { rows: 2, width: 100, values: new Float32Array(200).fill(1.5).with(100, -4) };
  const isOutside = (grid?) => [...distancesOutside(fitSupport(inputs, random, grid), probes)].map(Boolean);
  expect(isOutside()).toEqual([true, true]);
  expect(isOutside({ arrays: 1, height: 10, width: 10, channels: 1 })).toEqual([false, true]);
});

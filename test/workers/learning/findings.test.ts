import { describe, expect, it } from 'vitest';
import { termsOf } from '../../../workers/features/terms.ts';
import { createDriver } from '../../../workers/jobs/driver.ts';
import { explain } from '../../../workers/learning/findings.ts';
import { examplesOf } from '../../../workers/learning/train.ts';
import { generate, planFor, tableOf, train } from './harness.ts';

async function prepare(records, types = {}) {
  const table = tableOf(records, types);
  const plan = planFor(table);
  return { plan, examples: await examplesOf(table, plan, createDriver({ seed: 1 })) };
}

describe('coefficients', () => {
  const house = (random) => ({ area: 100 + 40 * random.normal(), town: random.uniform() < 0.3 ? 'Hull' : 'Bath' });

  it("are in the user's units, with the standard errors of least squares", async () => {
    const records = generate(400, (random) => {
      const { area, town } = house(random);
      return { area, town, y: 5000 + 30 * area - 700 * Number(town === 'Hull') + 200 * random.normal() };
    });
    const { coefficients, coefficientCovariance } = (await train(records, { method: 'bayesian-linear' })).insights;
    expect(coefficients.map(({ term, output }) => [term, output])).toEqual([
      ['area', 'y'],
      ['town = Hull', 'y'],
    ]);
    const expected = [
      { slope: 30, error: 200 / (40 * 20) },
      { slope: -700, error: 200 / Math.sqrt(400 * 0.3 * 0.7) },
    ];
    for (const [index, { slope, error }] of expected.entries()) {
      const { mean, std, lower, upper } = coefficients[index];
      expect(Math.abs(mean - slope)).toBeLessThan(3 * error);
      expect(std / error).toBeCloseTo(1, 0.6);
      expect((upper - lower) / std).toBeCloseTo(3.92, 0.5);
      expect(coefficientCovariance[index][index]).toBeCloseTo(std ** 2);
    }
  });

  it('compare a level with the commonest, as no level has an effect on its own', async () => {
    const premiums = { Bath: 600, Hull: -400, York: 0 };
    const records = generate(400, (random, row) => {
      const town = ['York', 'Bath', 'York', 'Hull'][row % 4];
      return { town, y: 5000 + premiums[town] + 200 * random.normal() };
    });
    const { coefficients } = (await train(records, { method: 'bayesian-linear' })).insights;
    expect(coefficients).toMatchObject([
      { term: 'town = Bath', reference: 'town = York' },
      { term: 'town = Hull', reference: 'town = York' },
    ]);
    const error = 200 * Math.sqrt(1 / 200 + 1 / 100);
    for (const [index, { mean, std }] of coefficients.entries()) {
      expect(Math.abs(mean - Object.values(premiums)[index])).toBeLessThan(3 * error);
      expect(std / error).toBeCloseTo(1, 0.6);
    }
  });

  it('are log odds against the first class', async () => {
    const records = generate(1500, (random) => {
      const { area } = house(random);
      return { area, y: random.uniform() < 1 / (1 + Math.exp(-0.03 * (area - 100))) ? 'sold' : 'kept' };
    });
    const { classes, insights } = await train(records, { method: 'bayesian-linear' });
    const [{ output, mean, std }, ...others] = insights.coefficients;
    expect([output, others]).toEqual([classes[1], []]);
    expect(Math.abs(mean - (output === 'sold' ? 0.03 : -0.03))).toBeLessThan(3 * std);
    expect(std).toBeLessThan(0.003);
  });
});

it('moves the inputs by a term as the encoder does', async () => {
  const records = generate(600, (random, row) => ({
    income: row % 9 === 0 ? null : Math.exp(2 * random.normal()),
    shop: row % 2 ? ['big', 'big', 'middling'][row % 3] : `small ${random.integer(150)}`,
    day: Date.UTC(2020, 0, 1 + random.integer(900)),
    y: random.normal(),
  }));
  const { features, encodings, encoder } = (await prepare(records, { day: 'date' })).examples;
  const [income, shop, day] = features.map((field, index) => termsOf(field, encodings[index]));
  expect(income.map(({ name }) => name)).toEqual([
    'income',
    expect.stringMatching(/^asinh\(income /),
    'income is missing',
  ]);
  expect(income.map(({ moves }) => moves[0].input)).toEqual([0, 1, 2]);

  const encode = (row) => encoder.encode([row]).inputs.values;
  const [from, to] = [encode([1, 'big', Date.UTC(2021, 5, 7)]), encode([1, 'middling', Date.UTC(2021, 5, 11)])];
  const [level, friday] = [
    shop.find(({ name }) => name === 'shop = middling'),
    day.find(({ name }) => name === 'day is a Friday'),
  ];
  expect([level.reference, friday.reference]).toEqual(['shop = big', 'day is a Monday']);
  for (const { input, by } of level.moves) from[encoder.spans[1].start + input] += by;
  for (const { input, by } of friday.moves) from[encoder.spans[2].start + input] += by;
  const levels = (values) => [...values.subarray(0, encoder.spans[1].end), ...values.subarray(-7)];
  expect(levels(from)).toEqual(levels(to).map((value) => expect.closeTo(value, 5)));
});

it("gives relevance by feature, and outliers by the dataset's own row numbers", async () => {
  const records = generate(60, (random, row) => ({
    size: random.normal(),
    kind: 'abc'[row % 3],
    y: row === 2 || row === 5 ? null : random.normal(),
  }));
  const { examples, plan } = await prepare(records);
  const rowWeights = Object.assign(new Array(58).fill(4), { 1: 0.2, 4: 0.04, 9: 1 });
  expect(explain({ relevance: [1, 3, 0, 4], rowWeights }, examples, plan)).toEqual({
    relevance: [
      { feature: 'kind', relevance: 1 },
      // Each indicator is 1 in a third of the rows, so its standard deviation is √2 / 3.
      { feature: 'size', relevance: expect.closeTo(1 / (5 * (Math.SQRT2 / 3)), 1.5) },
    ],
    outliers: {
      count: 2,
      rows: [
        { row: 6, weight: 0.01 },
        { row: 1, weight: 0.05 },
      ],
    },
  });
});

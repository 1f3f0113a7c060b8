import { beforeAll, describe, expect, it } from 'vitest';
import { Random } from '../../../workers/numeric/random.ts';
import { covariance, mean, sum, variance } from '../../../workers/numeric/statistics.ts';
import { fitRecords, serve, submitFit } from './fit-harness.ts';

const SMALL = { hidden: [16], steps: 500, batchSize: 32, learningRate: 0.01, importanceDraws: 64 };
const table = (rows, draw, seed = 1) => {
  const random = new Random('autoencoders', seed);
  return Array.from({ length: rows }, (_, row) => draw(random, row));
};
const logNormal = (value, centre, std) => -0.5 * ((value - centre) / std) ** 2 - Math.log(std * Math.sqrt(2 * Math.PI));

async function fitted(records, method, options) {
  const fit = await fitRecords(records, { method, options: { ...SMALL, ...options } });
  return { ...fit, ...(await serve(fit)) };
}

describe('vae, on two measurements with a correlation of 0.97', () => {
  function person(random) {
    const height = 170 + 10 * random.normal();
    return { height, span: height + 2.5 * random.normal(), hand: random.uniform() < 0.2 ? 'left' : 'right' };
  }
  const exact = ({ height, span, hand }) =>
    logNormal(height, 170, 10) + logNormal(span, height, 2.5) + Math.log(hand === 'left' ? 0.2 : 0.8);
  const fresh = table(300, person, 2);
  let model: Awaited<ReturnType<typeof fitted>>;

  beforeAll(async () => {
    model = await fitted(table(1000, person), 'vae', { codeSize: 2 });
    return () => model.dispose();
  });

  it("gives the log density in the columns' own units, where independent columns would lose 1.42", async () => {
    const { predictions } = await model.ask({ rows: fresh });
    expect(Math.abs(mean(predictions.map(({ logDensity }, row) => logDensity - exact(fresh[row]))))).toBeLessThan(0.1);
    expect(mean(predictions.map(({ outOfDistribution }) => Number(outOfDistribution)))).toBeLessThan(0.03);
    expect(predictions[0].code).toHaveLength(2);
  });

  it('fills a missing cell with an interval that covers, and scores the other cells alone', async () => {
    const { predictions } = await model.ask({ rows: fresh.map((row) => ({ ...row, span: null })), level: 0.8 });
    const intervals = predictions.map(({ reconstruction }) => reconstruction.span.predictiveInterval);
    const covers = ({ lower, upper }, row) => Number(lower < fresh[row].span && fresh[row].span < upper);
    expect(Math.abs(mean(intervals.map(covers)) - 0.8)).toBeLessThan(0.07);
    expect(Math.abs(mean(intervals.map(({ lower, upper }) => upper - lower)) - 2 * 1.2816 * 2.5)).toBeLessThan(1);
    const marginal = (row) => exact(row) - logNormal(row.span, row.height, 2.5);
    expect(Math.abs(mean(predictions.map(({ logDensity }, row) => logDensity - marginal(fresh[row]))))).toBeLessThan(
      0.1,
    );
  });

  it('flags usual cells that do not go together, a wild value and a new category, and not an empty row', async () => {
    const rows = [
      { height: 160, span: 180, hand: 'right' },
      { height: 1e300, span: 170, hand: 'right' },
      { height: 170, span: 170, hand: 'both' },
      { height: null, span: null, hand: null },
    ];
    const { predictions, warnings } = await model.ask({ rows });
    expect(predictions.map(({ outOfDistribution }) => outOfDistribution)).toEqual([true, true, true, false]);
    expect(predictions.every(({ logDensity }) => Number.isFinite(logDensity))).toBe(true);
    expect(warnings).toEqual(['Column "hand" has a category that no training row had.']);
  });

  it('draws new rows like the table, and others under another seed', async () => {
    const { draws } = await model.ask({ draws: 2000, seed: 1 });
    const [heights, spans] = ['height', 'span'].map((name) => draws.map((row) => row[name]));
    expect(Math.abs(mean(heights) - 170)).toBeLessThan(1.5);
    expect(Math.abs(Math.sqrt(variance(heights)) - 10)).toBeLessThan(1);
    expect(covariance(heights, spans) / Math.sqrt(variance(heights) * variance(spans))).toBeCloseTo(0.97, 1);
    expect(mean(draws.map(({ hand }) => Number(hand === 'left')))).toBeCloseTo(0.2, 1);
    expect((await model.ask({ draws: 1, seed: 2 })).draws[0]).not.toEqual(draws[0]);
  });
});

it('gives counts and booleans probabilities that sum to 1, and codes that are shares of a stick', async () => {
  const records = table(200, (random) => ({ stars: 1 + random.integer(5), sold: random.uniform() < 0.5 }));
  const model = await fitted(records, 'stick-breaking-vae', { codeSize: 3, steps: 40, importanceDraws: 1024 });
  const rows = [1, 2, 3, 4, 5].flatMap((stars) => [true, false].map((sold) => ({ stars, sold })));
  const { predictions, draws } = await model.ask({ rows, draws: 100, seed: 1 });
  await model.dispose();
  expect(sum(predictions.map(({ logDensity }) => Math.exp(logDensity)))).toBeCloseTo(1, 1);
  expect(new Set(draws.map(({ stars }) => stars))).toEqual(new Set([1, 2, 3, 4, 5]));
  expect(sum(predictions[0].code)).toBeCloseTo(1, 4);
  expect(predictions[0].effectiveDimension).toBe(3);
  expect(model.warnings.join(' ')).toMatch(/Raise options.steps.*last piece.*Raise options.codeSize/);
});

it('puts two groups of rows in two components, and draws from each', async () => {
  const records = table(300, (random, row) => ({
    x: 8 * (row % 2) + random.normal(),
    y: 8 * (row % 2) + random.normal(),
  }));
  const model = await fitted(records, 'latent-mixture-vae', { components: 2, steps: 300 });
  const { predictions } = await model.ask({ rows: records.slice(0, 40) });
  await model.dispose();
  const high = Number(predictions[1].memberships[1] > 0.5);
  expect(mean(predictions.map(({ memberships }, row) => memberships[row % 2 ? high : 1 - high]))).toBeGreaterThan(0.9);
  const [{ name, header, rows }] = model.tables;
  expect([name, header]).toEqual(['components.csv', ['component', 'x', 'y']]);
  expect(mean(rows.map(([component, x]) => Number((component === high) === x > 4)))).toBeGreaterThan(0.9);
});

const PLAIN = table(30, (random) => ({ x: random.normal(), note: 'some words', one: 1 }));

it.each([
  ['too few rows', PLAIN.slice(0, 19), {}, 'needs 20 rows, and the dataset has 19'],
  ['a column of free text', PLAIN, { columns: ['x', 'note'], types: { note: 'text' } }, '"note" is free text'],
  ['constant columns', PLAIN, { columns: ['one'] }, 'No column varies'],
  ['a huge update', PLAIN, { options: { batchSize: 1024, boundDraws: 64 } }, 'Lower options.batchSize'],
  ['an idle option', PLAIN, { method: 'latent-mixture-vae', options: { concentration: 2 } }, 'for a Dirichlet process'],
  ['a huge estimate', PLAIN, { method: 'ar-dae-vae', options: { batchSize: 1024, codeDraws: 256 } }, 'is too large'],
])('refuses %s', (_, records, fields, message) =>
  expect(submitFit(records, { method: 'vae', ...fields })).rejects.toThrow(message),
);

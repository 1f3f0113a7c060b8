import { describe, expect, it } from 'vitest';
import { createDriver } from '../../../workers/jobs/driver.ts';
import { fitConjugate } from '../../../workers/methods/ksd-bayes/conjugate.ts';
import { expGraphical, type Family, normalLocation, scoresOf } from '../../../workers/methods/ksd-bayes/families.ts';
import { BY_CELL, byRow, UNWEIGHTED, WeightedKernel } from '../../../workers/methods/ksd-bayes/kernel.ts';
import { matchingWeight } from '../../../workers/methods/ksd-bayes/loss-weight.ts';
import { drawPositive } from '../../../workers/methods/ksd-bayes/positive-gaussian.ts';
import { quadraticOf, smooth } from '../../../workers/methods/ksd-bayes/quadratic.ts';
import { dot } from '../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { mean, sum, variance } from '../../../workers/numeric/statistics.ts';
import { fitRecords, serve, submitFit } from './fit-harness.ts';
import { generate } from './harness.ts';

const fitTo = (records, options = {}, fields = {}) =>
  fitRecords(records, { method: 'ksd-bayes', options: { draws: 400, ...options }, ...fields });

const conjugate = (family: Family, points: Float64Array, weighting, options = {}) =>
  fitConjugate(family, points, { weighting, weightRule: 'published', draws: 1, ...options }, createDriver({ seed: 1 }));

const near = (value: number, tolerance: number) =>
  expect.toSatisfy((found) => Math.abs(found - value) < tolerance, `is within ${tolerance} of ${value}`);

describe.each([
  ['none', UNWEIGHTED, [0.570797, -1.043054, 0.77521], [0.777474, 0.149076]],
  ['robust', BY_CELL, [0.292214, -0.21839, 3.590597], [0.278407, 0.254963]],
])('on five rows with the weighting %s', (weighting, weights, terms, [centre, spread]) => {
  const points = Float64Array.of(-1, 0, 0.5, 2, 4);
  const records = Array.from(points, (x) => ({ x }));
  const options = { weighting, bandwidth: 1, lossWeight: 1, standardize: false };

  it('has the exact discrepancy, weight and posterior', async () => {
    const kernel = new WeightedKernel(points, 1, weights, 1);
    const scores = scoresOf(normalLocation(1), kernel);
    const smoothed = await smooth(kernel, scores, createDriver({ seed: 1 }));
    const quadratic = quadraticOf(scores, smoothed);
    expect([...quadratic.curvature, ...quadratic.slope, matchingWeight(kernel, scores, smoothed, quadratic)]).toEqual(
      terms.map((term) => near(term, 1e-6)),
    );
    const found = (await fitTo(records, options)).parameters['mean[x]'];
    expect([found.mean, found.sd ** 2]).toEqual([near(centre, 1e-6), near(spread, 1e-6)]);
  });

  it('samples the same posterior from a program', async () => {
    const program = 'data { real x; } parameters { real m; } model { m ~ std_normal(); target += m * x - x^2 / 2; }';
    const { m } = (await fitTo(records, { ...options, draws: 1000, warmup: 40 }, { program })).parameters;
    expect(m).toMatchObject({
      mean: near(centre, 4 * Math.sqrt(spread / m.ess)),
      sd: near(Math.sqrt(spread), 4 * Math.sqrt(spread / (2 * m.ess))),
    });
  });
});

describe('on 100 rows of N(1, 1)', () => {
  const random = new Random(1);
  const sample = (outliers = 0, at = 0) =>
    new Float64Array(100).map((_, row) => (row < outliers ? at : 1) + random.normal());

  it.each([
    [0, 0, 0.998, 0.993],
    [10, 10, 1.404, 1.037],
    [20, 10, 2.108, 1.12],
    [10, 20, 1.755, 1.034],
  ])('is robust to %i rows at %i only with the weighting', async (outliers, at, none, robust) => {
    const tables = Array.from({ length: 60 }, () => sample(outliers, at));
    for (const [weighting, expected] of Object.entries({ none, robust })) {
      const fits = await Promise.all(
        tables.map((points) =>
          conjugate(normalLocation(1), points, weighting, { bandwidth: Math.sqrt(variance(points)) }),
        ),
      );
      expect(mean(fits.map((each) => each.mean[0]))).toEqual(near(expected, 0.05));
    }
  });

  it('is as wide as its error with the calibrated weight, and narrower with the published one', async () => {
    const tables = Array.from({ length: 200 }, () => sample());
    async function widthOverError(weightRule) {
      const fits = await Promise.all(
        tables.map((points) => conjugate(normalLocation(1), points, 'none', { weightRule })),
      );
      return mean(fits.map(({ std }) => std[0])) / Math.sqrt(variance(fits.map((each) => each.mean[0])));
    }
    expect(await widthOverError('calibrated')).toEqual(near(1, 0.12));
    expect(await widthOverError('published')).toBeLessThan(0.88);
  });
});

describe('a model with no normalising constant', () => {
  const COUPLINGS = [0, 0.6, 0.2, 0.2, 0.2];
  const family: Family = {
    prior: { mean: new Float64Array(2), std: Float64Array.of(10, 10) },
    places: COUPLINGS.map((_, column) => [Number(column === 4)]),
    slopesAt: (row, column) => ({
      statistics: [column < 3 ? 0 : Math.cosh(row[column]) ** -2],
      base: (column === 0 ? dot(COUPLINGS, row) : COUPLINGS[column] * row[0]) - row[column],
    }),
    robust(row, column) {
      const weight = (1 + (column === 0 ? dot(row, row) : row[0] ** 2 + row[column] ** 2)) ** -0.5;
      return [weight, -row[column] * weight ** 3];
    },
  };
  /** At θ = 0 it is Gaussian, and the other cells are independent given the first. */
  const rowsOf = (count: number, shifted: number) =>
    generate(count, (random, row) => {
      const first = random.normal() / Math.sqrt(1 - dot(COUPLINGS, COUPLINGS));
      const cells = COUPLINGS.map((coupling, column) => (column === 0 ? first : coupling * first + random.normal()));
      return cells.map((cell) => cell + (row < shifted ? 10 : 0));
    });

  it('is wider with the weighting, and is moved by shifted rows only without it', async () => {
    const [clean, dirty] = [0, 100].map((shifted) => Float64Array.from(rowsOf(500, shifted).flat()));
    expect(mean((await conjugate(family, clean, 'none')).std)).toEqual(near(0.09, 0.015));
    expect(mean((await conjugate(family, clean, 'robust')).std)).toEqual(near(0.134, 0.015));
    expect(Math.min(...(await conjugate(family, dirty, 'none')).mean)).toBeGreaterThan(1.5);
    expect([...(await conjugate(family, dirty, 'robust')).mean]).toEqual([near(0, 0.7), near(0, 0.7)]);
  });

  it('gets the posterior and the weight of the closed form from a program that reads a vector', async () => {
    const rows = rowsOf(40, 0);
    const program = `data { vector[5] x; vector[5] coupling; } parameters { vector[2] theta; }
      model {
        theta ~ normal(0, 10);
        target += dot_product(theta, tanh(x[4:5])) + x[1] * dot_product(coupling, x) - dot_self(x) / 2;
      }`;
    const exact = await conjugate(family, Float64Array.from(rows.flat()), 'none', { weightRule: 'calibrated' });
    const { parameters, report } = await fitTo(
      rows.map(([a, b, c, d, e]) => ({ a, b, c, d, e })),
      { weighting: 'none', standardize: false, warmup: 30, draws: 200 },
      { program, data: { coupling: COUPLINGS } },
    );
    expect(report.lossWeight).toBeCloseTo(exact.lossWeight, 4);
    for (const [axis, found] of Object.values(parameters).entries())
      expect(found.mean).toEqual(near(exact.mean[axis], (4 * exact.std[axis]) / Math.sqrt(found.ess)));
  });

  it('finds the rate of a bounded column despite outliers', async () => {
    const records = generate(100, (random, row) => ({ wait: row < 5 ? 500 : -Math.log(random.uniform()) / 2 }));
    const program = `data { real<lower=0> wait; } parameters { real<lower=0> rate; }
      model { rate ~ lognormal(0, 2); target += -rate * wait; }`;
    const fitted = await fitTo(records, { warmup: 30, draws: 100 }, { program });
    expect(fitted.parameters.rate.mean).toEqual(near(2, 0.5));
    const { predictions } = await (await serve(fitted)).ask({ rows: [{ wait: 1 }, { wait: 500 }] });
    expect(predictions).toEqual([
      { unnormalizedLogDensity: near(-2, 0.5), outOfDistribution: false },
      { unnormalizedLogDensity: expect.any(Number), outOfDistribution: true },
    ]);
    await expect(fitTo([...records, { wait: 0 }], {}, { program })).rejects.toThrow('In row 100');
  });
});

describe('the built-in families', () => {
  it('estimates a skewed density, which a Gaussian cannot', async () => {
    const records = generate(400, (random) => ({ x: 100 - 5 * Math.log(-Math.log(random.uniform())) }));
    const gumbel = (x: number) => Math.exp((100 - x) / 5 - Math.exp((100 - x) / 5)) / 5;
    async function distanceOf(model) {
      const { tables } = await fitTo(records, { model, draws: 100 });
      const { rows } = tables.find(({ name }) => name === 'density.csv');
      const spacing = rows[1][0] - rows[0][0];
      expect(spacing * sum(rows.map(([, density]) => density))).toEqual(near(1, 0.03));
      return (spacing * sum(rows.map(([x, density]) => Math.abs(density - gumbel(x))))) / 2;
    }
    expect(await distanceOf('kernel-exp-family')).toBeLessThan(0.08);
    expect(await distanceOf('normal-location')).toBeGreaterThan(0.08);
  });

  it('ranks first the one pair of columns that depend on each other', async () => {
    const records = generate(400, (random) => {
      const exponential = (rate: number) => -Math.log(random.uniform()) / rate;
      let [b, c] = [1, 1];
      for (let sweep = 0; sweep < 10; sweep++) {
        b = exponential(1 + 3 * c);
        c = exponential(1 + 3 * b);
      }
      return { a: exponential(0.01), b, c };
    });
    const { report, parameters } = await fitTo(records, { model: 'exp-graphical' });
    expect(report.edges[0].columns).toEqual(['b', 'c']);
    expect(report.edges.map(({ score }) => score > 2)).toEqual([true, false, false]);
    const { mean: interaction, sd } = parameters['interaction[b,c]'];
    expect(interaction).toEqual(near(3, 2 * sd));
  });

  it.each([
    ['a graph', expGraphical(3).robust],
    ['a program', byRow([0, 0.7, 1.5])],
  ])('has the slopes of the weights of %s', (_, weighting) => {
    const row = Float64Array.of(-0.8, 0.4, 1.1);
    for (const [column, value] of row.entries()) {
      const [below, above] = [-1e-5, 1e-5].map((step) => weighting(row.with(column, value + step), column)[0]);
      expect(weighting(row, column)[1]).toBeCloseTo((above - below) / 2e-5, 7);
    }
  });

  it('draws from a Gaussian that is cut far out in its tail', async () => {
    const gaussian = { mean: Float64Array.of(0, -3), precision: Float64Array.of(1, 0, 0, 1) };
    const draws = await drawPositive(gaussian, { chains: 1, draws: 2000 }, createDriver({ seed: 1 }));
    const means = [0, 1].map((axis) => mean(draws.filter((_, index) => index % 2 === axis)));
    expect(means).toEqual([near(Math.sqrt(2 / Math.PI), 0.05), near(0.2831, 0.025)]);
  });

  const records = generate(30, (random, row) => ({ x: random.normal(), count: row % 2, note: 'a' }));

  it('says which rows and columns it left out, and which are not continuous', async () => {
    expect((await fitTo(records, { maxRows: 20 })).warnings).toEqual(
      ['"note" does not hold numbers', '20 of 30 rows', 'the same "count"'].map((text) =>
        expect.stringContaining(text),
      ),
    );
  });

  it.each([
    [{ options: { model: 'kernel-exp-family' } }, 'takes one column'],
    [{ options: { model: 'exp-graphical' } }, 'takes positive numbers'],
    [{ options: { lossWeight: 1, weightRule: 'published' } }, 'Leave one out'],
    [{ options: { warmup: 50 } }, 'does not apply'],
    [{ columns: ['note'] }, 'does not hold numbers'],
    [{ target: 'x' }, 'use "bbgvi"'],
    [{ program: 'data { int count; } parameters { real m; } model { count ~ poisson_log(m); }' }, 'is an int'],
    [{ program: 'data { real x, count; } parameters { real m; } model { x ~ normal(m * count, 1); }' }, 'whole row'],
  ])('refuses at submission: $1', async (fields, message) => {
    await expect(submitFit(records, { method: 'ksd-bayes', ...fields })).rejects.toThrow(message);
  });
});

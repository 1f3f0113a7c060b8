import { describe, expect, it } from 'vitest';
import { Random } from '../../../workers/numeric/random.ts';
import { mean, variance } from '../../../workers/numeric/statistics.ts';
import { concatenateRows, poolMixtures, selectRows } from '../../../workers/predictive/combine.ts';
import { Distribution } from '../../../workers/predictive/distribution.ts';
import { inferDomain } from '../../../workers/predictive/domain.ts';
import { logDensities, moments } from '../../../workers/predictive/per-row.ts';
import { rescale, UNCHANGED } from '../../../workers/predictive/rescale.ts';
import { block, integrate } from './blocks.ts';

const twoModes = block('gaussian', { parts: 2, weight: [0.3, 0.7], location: [-4, 3], scale: [0.5, 1] });
const ensemble = block('gaussian', { draws: 3, location: [0.5, 1, 2], scale: [1, 0.7, 1.2], locationStd: [0.2, 0, 1] });
const heavy = block('student-t', { draws: 2, location: [1, 2], scale: [1, 0.5], shape: [7, 12] });
const skewed = block('lognormal', { location: [0.3], scale: [0.4], locationStd: [0.2] });
const counts = block('negative-binomial', { draws: 2, location: [2, 5], shape: [3, 8] });
const recalibration = { noise: 0.8, spread: 1.4, tail: 0.05, tailScale: 1.5 };

function drawMany(distribution) {
  const random = new Random(3);
  return Array.from({ length: 40_000 }, () => distribution.draw(random));
}

describe.each([
  ['two modes', [twoModes], {}],
  ['an ensemble', [ensemble], {}],
  ['Student-t draws', [heavy], {}],
  ['a lognormal', [skewed], { floor: 'open' }],
  ['an ensemble cut at zero', [ensemble], { floor: 'open' }],
  ['Student-t draws cut at zero', [heavy], { floor: 'open' }],
  ['a recalibrated ensemble', rescale([ensemble], recalibration), {}],
  ['a recalibrated lognormal', rescale([skewed], recalibration), { floor: 'open' }],
])('%s', (_, blocks, domain) => {
  const distribution = new Distribution(blocks, domain).at(0);
  const density = (y) => Math.exp(distribution.logDensity(y));
  const from = domain.floor ? 0 : -150;

  it('has the moments and quantiles that quadrature of its density gives', () => {
    expect(integrate(density, from, 150)).toBeCloseTo(1, 4);
    expect(integrate((y) => y * density(y), from, 150)).toBeCloseTo(distribution.mean, 3);
    expect(integrate((y) => (y - distribution.mean) ** 2 * density(y), from, 150)).toBeCloseTo(
      distribution.variance,
      2,
    );
    for (const share of [0.025, 0.29, 0.9]) {
      expect(integrate(density, from, distribution.quantile(share))).toBeCloseTo(share, 4);
    }
  });

  it('draws from that density', () => {
    const draws = drawMany(distribution);
    for (const share of [0.1, 0.5, 0.9]) {
      const quantile = distribution.quantile(share);
      expect(Math.abs(mean(draws.map((draw) => Number(draw <= quantile))) - share)).toBeLessThan(0.01);
    }
  });
});

describe('whole numbers', () => {
  it.each([
    ['a rounded ensemble', [ensemble], { spacing: 1 }],
    ['counts', [counts], { floor: 'closed', spacing: 1 }],
    ['recalibrated counts', rescale([counts], { ...recalibration, noise: 1.2 }), { floor: 'closed', spacing: 1 }],
  ])('%s has masses that sum to 1 and match its moments and draws', (_, blocks, domain) => {
    const distribution = new Distribution(blocks, domain).at(0);
    const sumOf = (fn) => integrate((y) => fn(y) * Math.exp(distribution.logDensity(y)), -50.5, 949.5, 1000);
    expect(sumOf(() => 1)).toBeCloseTo(1, 6);
    expect(sumOf((y) => y)).toBeCloseTo(distribution.mean, 3);
    expect(sumOf((y) => (y - distribution.mean) ** 2)).toBeCloseTo(distribution.variance, 2);
    const draws = drawMany(distribution);
    expect(draws.every(Number.isInteger)).toBe(true);
    expect(Math.abs(variance(draws) / distribution.variance - 1)).toBeLessThan(0.05);
  });

  it('gives a spike on a lattice point no more than the density of one cell', () => {
    const spike = [block('gaussian', { location: [30], scale: [1e-6] })];
    expect(logDensities(spike, Float64Array.of(30))[0]).toBeGreaterThan(12);
    expect(logDensities(spike, Float64Array.of(30), { spacing: 10 })[0]).toBeCloseTo(-Math.log(10), 10);
  });

  it('keeps the density of a huge whole number', () => {
    const wide = [block('gaussian', { location: [0], scale: [1e15] })];
    expect(logDensities(wide, Float64Array.of(1e15), { spacing: 1 })[0]).toBeCloseTo(-0.5 - Math.log(2.506628e15), 5);
  });
});

it('has no jump in the quantiles of a count where its mean becomes too large to sum over', () => {
  for (const size of [5, 1e4, Number.POSITIVE_INFINITY]) {
    const [exact, approximate] = [99_999.99, 100_000.01].map((rate) =>
      new Distribution([block('negative-binomial', { location: [rate], shape: [size] })]).at(0),
    );
    expect(Math.abs(approximate.quantile(0.99) - exact.quantile(0.99))).toBeLessThan(0.01 * Math.sqrt(exact.variance));
  }
});

it('narrows a lognormal whose mean would lie far beyond every value, and keeps its median', () => {
  const wild = block('lognormal', { location: [2], scale: [4], locationStd: [3] });
  const distribution = new Distribution(rescale([wild], { ...UNCHANGED, ceiling: 1000 })).at(0);
  expect(distribution.mean).toBeCloseTo(1000, 6);
  expect(distribution.quantile(0.5)).toBeCloseTo(Math.exp(2), 4);
});

it('keeps a mass of 1e-9 below zero, so that a negative value has a real density', () => {
  const distribution = new Distribution([skewed], { floor: 'open' }).at(0);
  expect(1e9 * integrate((y) => Math.exp(distribution.logDensity(y)), -2000, 0)).toBeCloseTo(1, 2);
});

it.each([block('gaussian', { location: [-3], scale: [0.01] }), block('poisson', { location: [1e-6] })])(
  'lets doubt widen a $family that was sure of zero',
  (sure) => {
    const doubt = { amounts: Float64Array.of(1), mean: 5, std: 10, hasFloor: true };
    expect(
      new Distribution(rescale([sure], UNCHANGED, doubt), { floor: 'closed' }).at(0).quantile(0.95),
    ).toBeGreaterThan(10);
  },
);

it('gives exact zeros a probability of their own, and keeps the mean', () => {
  const distribution = new Distribution([block('gaussian', { location: [0.4], scale: [1] })], { floor: 'closed' }).at(
    0,
  );
  const draws = drawMany(distribution);
  expect(mean(draws)).toBeCloseTo(0.4, 1);
  expect(Math.abs(mean(draws.map((draw) => Number(draw === 0))) - Math.exp(distribution.logDensity(0)))).toBeLessThan(
    0.01,
  );
  expect(distribution.quantile(0.05)).toBe(0);
});

it.each([
  [[-1.5, 2.123456], undefined, {}],
  [[0.123456, 7], undefined, { floor: 'open' }],
  [[0.123456, 7], 'gaussian', {}],
  [[0, 0, 3.54321], undefined, { floor: 'closed' }],
  [[-10, 20, 50], undefined, { spacing: 10 }],
  [[0.5, 3, 4.5], undefined, { floor: 'open', spacing: 0.5 }],
])('infers the domain of %j under the likelihood %s', (values, likelihood, domain) => {
  expect(inferDomain(Float64Array.from(values), likelihood)).toEqual(domain);
});

it('selects, joins and pools rows', () => {
  const of = (location) => ({
    task: 'regression',
    rows: 2,
    targets: [[block('gaussian', { location, scale: [1, 1] })]],
  });
  const joined = concatenateRows([of([1, 2]), of([3, 4])]);
  const pooled = poolMixtures([selectRows(joined, [3, 0]), of([0, 1])], [0.25, 0.75]);
  const { means, variances } = moments(pooled.targets[0]);
  expect([...means, ...variances]).toEqual([1, 1, 4, 1]);
});

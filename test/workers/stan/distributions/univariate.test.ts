import { describe, expect, it } from 'vitest';
import { DISTRIBUTIONS, type DistributionName, isDiscrete } from '../../../../shared/stan/distributions.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import type { Univariate } from '../../../../workers/stan/distributions/contract.ts';
import { LAWS } from '../../../../workers/stan/distributions/index.ts';
import type { Kernel } from '../../../../workers/stan/tape/operations.ts';
import { REFERENCES } from './references.ts';

const NAMES = (Object.keys(LAWS) as DistributionName[]).filter((name) => LAWS[name].kind === 'univariate');
const lawOf = (name: DistributionName) => LAWS[name] as Univariate;
const ordinary = (name: DistributionName) => REFERENCES.filter((row) => row[0] === name)[0][1].slice(1);

/** The slopes start as NaN, so that one that is not written shows. */
function run(kernel: Kernel, args: number[]) {
  const slopes = new Float64Array(8).fill(Number.NaN);
  const value = kernel.evaluate(Float64Array.from([...args, Number.NaN, Number.NaN]), slopes, 2 ** args.length - 1);
  return { value, slopes: [...slopes.slice(0, args.length)] };
}

function density({ terms, constant = 0 }: Univariate, args: number[]) {
  const total = { value: constant, slopes: args.map(() => 0) };
  for (const { of, kernel, weight = 1 } of terms) {
    const { value, slopes } = run(
      kernel,
      of.map((index) => args[index]),
    );
    total.value += weight * value;
    for (const [place, index] of of.entries()) total.slopes[index] += weight * slopes[place];
  }
  return total;
}

/** The log density, and then the lcdf and lccdf if there are any. */
function forms(name: DistributionName, args: number[]) {
  const law = lawOf(name);
  return [density(law, args), ...[law.logCdf, law.logCcdf].flatMap((tail) => (tail ? [run(tail, args)] : []))];
}

function drawsOf(name: DistributionName, parameters: number[], count: number) {
  const random = new Random(name, ...parameters);
  const given = Float64Array.from(parameters);
  return Float64Array.from({ length: count }, () => lawOf(name).draw(random, given)).sort();
}

describe.each(NAMES)('%s', (name) => {
  const law = lawOf(name);
  const rows = REFERENCES.filter((row) => row[0] === name);
  const { parameters: types, cdf } = DISTRIBUTIONS[name];

  it('is as the language declares it', () => {
    expect(law.arguments.slice(1).map((argument) => argument.name)).toEqual(Object.keys(types));
    expect([law.discrete, 'logCdf' in law, 'logCcdf' in law]).toEqual([isDiscrete(name), cdf, cdf]);
  });

  it('agrees with R, however small the result', () => {
    for (const [, args, expected] of rows) {
      for (const [form, { value }] of forms(name, args).entries()) {
        const error = value === expected[form] ? 0 : Math.abs(value / expected[form] - 1);
        expect(error, `form ${form} at ${args} is ${value}`).toBeLessThan(1e-9);
      }
    }
  });

  it('has the slopes of finite differences', () => {
    const isWhole = [law.discrete, ...Object.values(types).map((type) => type === 'ints')];
    for (const [, args] of rows) {
      for (const [index, at] of args.entries()) {
        const step = 1e-6 * (Math.abs(at) || 1);
        const moved = (by: number) => args.map((arg, place) => (place === index && !isWhole[index] ? arg + by : arg));
        const [above, below] = [forms(name, moved(step)), forms(name, moved(-step))];
        for (const [form, { value, slopes }] of forms(name, args).entries()) {
          if (value === -Infinity) continue;
          const expected = (above[form].value - below[form].value) / (2 * step);
          const rounding = (1e-13 * Math.max(1, Math.abs(value))) / step;
          const message = `form ${form} at ${args} has slope ${index} of ${slopes[index]}, not ${expected}`;
          expect(Math.abs(slopes[index] - expected), message).toBeLessThan(1e-6 * Math.abs(expected) + rounding);
        }
      }
    }
  });

  it('draws from its own distribution', () => {
    const parameters = ordinary(name);
    const draws = drawsOf(name, parameters, 10_000);
    const mass = (y: number) => Math.exp(density(law, [y, ...parameters]).value);
    const massUpTo = (y: number): number => (y < 0 ? 0 : mass(y) + massUpTo(y - 1));
    for (let rank = 250; rank < draws.length; rank += 500) {
      const y = draws[rank];
      const expected = law.logCdf ? Math.exp(run(law.logCdf, [y, ...parameters]).value) : massUpTo(y);
      // Kolmogorov's bound at a level of 1 in 1,000.
      expect(Math.abs((draws.lastIndexOf(y) + 1) / draws.length - expected)).toBeLessThan(0.0195);
    }
  });

  it('ends every draw, whatever the parameters', () => {
    let corners: number[][] = [[]];
    for (const { name: parameter, domain } of law.arguments.slice(1)) {
      const values =
        parameter === 'N' ? [0, 2 ** 31 - 1] : [domain.lowest, Math.min(1e9, domain.highest), domain.highest];
      corners = corners.flatMap((corner) => values.map((value) => [...corner, value]));
    }
    for (const corner of corners) {
      const [least] = drawsOf(name, corner, 3);
      expect(least < law.arguments[0].domain.lowest && least !== 0, `${least} at ${corner}`).toBe(false);
    }
  });

  if (!cdf) return;

  it('has certain, flat tails beyond its support', () => {
    const ends = law.discrete ? [-1] : [-Infinity, Infinity];
    for (const y of ends) {
      const [, ...tails] = forms(name, [y, ...ordinary(name)]);
      expect(tails.map(({ value }) => Math.exp(value))).toEqual(y < 0 ? [0, 1] : [1, 0]);
      expect(tails[y < 0 ? 1 : 0].slopes.every((slope) => slope === 0)).toBe(true);
    }
  });
});

it.each(NAMES.filter(isDiscrete))('the masses of %s sum to 1', (name) => {
  const parameters = ordinary(name);
  const most = name.includes('bernoulli') ? 1 : lawOf(name).arguments[1].name === 'N' ? parameters[0] : 300;
  let total = 0;
  for (let n = 0; n <= most; n++) total += Math.exp(density(lawOf(name), [n, ...parameters]).value);
  expect(total).toBeCloseTo(1, 11);
});

it.each<[DistributionName, number[], number]>([
  ['lognormal', [0, 1, 2], -Infinity],
  ['inv_gamma', [-1, 2, 2], -Infinity],
  ['weibull', [-1, 2, 2], -Infinity],
  ['weibull', [0, 1, 2], -Math.LN2],
  ['pareto', [1, 2, 2], -Infinity],
  ['beta', [0, 1, 2], Math.LN2],
  ['beta', [1, 2, 1], Math.LN2],
  ['uniform', [3, 0, 2], -Infinity],
  ['uniform', [1, 2, 0], Number.NaN],
  ['binomial', [0, 5, 0], 0],
  ['binomial', [5, 5, 1], 0],
  ['binomial', [6, 5, 0.5], Number.NaN],
  ['beta_binomial', [6, 5, 1, 1], -Infinity],
  ['bernoulli_logit', [1, Infinity], 0],
  ['poisson', [0, 0], 0],
  ['poisson', [1, 0], -Infinity],
  ['poisson_log', [0, -Infinity], 0],
  ['poisson_log', [2, Infinity], -Infinity],
])('the log density of %s at the edge %j is %d', (name, args, expected) => {
  const { value } = density(lawOf(name), args);
  if (Number.isFinite(expected)) expect(value).toBeCloseTo(expected, 12);
  else expect(value).toBe(expected);
});

it('draws from a beta with tiny shapes, where a ratio of gamma draws would be 0 / 0', () => {
  const draws = drawsOf('beta', [1e-5, 3e-5], 4000);
  expect(Math.abs(draws.reduce((total, draw) => total + draw) / draws.length - 0.25)).toBeLessThan(0.025);
});

it('draws from a binomial of a billion trials', () => {
  const draws = drawsOf('binomial', [1e9, 0.2], 1000).map((draw) => (draw - 2e8) / Math.sqrt(1.6e8));
  for (const [rank, quantile] of [
    [159, -1],
    [500, 0],
    [841, 1],
  ])
    expect(Math.abs(draws[rank] - quantile)).toBeLessThan(0.15);
});

import { expect, it } from 'vitest';
import type { DistributionName } from '../../../../shared/stan/distributions.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import type { Multivariate } from '../../../../workers/stan/distributions/contract.ts';
import { LAWS } from '../../../../workers/stan/distributions/index.ts';
import { Container, itemsOf, shapeOf, type Value } from '../../../../workers/stan/values.ts';

type Nested = number | number[] | number[][];

function nested(given: Nested): Value {
  if (typeof given === 'number') return given;
  return new Container(Array.isArray(given[0]) ? [given.length, given[0].length] : [given.length], given.flat());
}

const lawOf = (name: DistributionName) => LAWS[name] as Required<Multivariate>;
const logDensity = (name: DistributionName, args: Nested[]) => lawOf(name).logDensity(args.map(nested)) as number;

function drawsOf(name: DistributionName, parameters: Nested[]) {
  const random = new Random(name);
  return Array.from({ length: 3000 }, () => itemsOf(lawOf(name).draw(random, parameters.map(nested))) as number[]);
}

/** To within four standard errors. */
function expectMean(values: number[], expected: number) {
  const mean = values.reduce((total, value) => total + value) / values.length;
  const error = Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0)) / values.length;
  expect(Math.abs(mean - expected)).toBeLessThanOrEqual(4 * error);
}

const rows = (...given: number[][]) => given;
const THETA = [0.2, 0.3, 0.5];
const MU = [0.2, 0, 1];
const SIGMA = rows([2, 0.6, -0.3], [0.6, 1, 0.2], [-0.3, 0.2, 1.5]);
const X = rows([1, 2], [-1, 0.5], [0, 3]);
const BETA = [0.4, -0.2];

// The long figures are from R.
it.each<[DistributionName, Nested[], number]>([
  ['categorical', [[1, 3, 3], THETA], Math.log(0.05)],
  ['categorical_logit', [[1, 3, 3], THETA.map((chance) => 900 + Math.log(chance))], Math.log(0.05)],
  ['ordered_logistic', [[1, 2, 3], 0.3, [-1, 0.5]], -3.430777105355],
  ['ordered_logistic', [[1, 2, 3], [0.3, 1.3, 2.3], rows([-1, 0.5], [0, 1.5], [1, 2.5])], -3.430777105355],
  ['ordered_logistic', [2, 900, [0, Math.LN2]], -900],
  ['multinomial', [[3, 0, 4], THETA], -4.045554398053],
  ['dirichlet', [THETA, [1.5, 1, 4]], 1.107424330367],
  ['dirichlet', [rows(THETA, THETA), [1.5, 1, 4]], 2 * 1.107424330367],
  ['multi_normal', [[1, -1, 0.5], MU, SIGMA], -4.253946316846],
  ['multi_normal', [rows([1, -1, 0.5], [0, 2, 3]), MU, SIGMA], -10.57642284109],
  ['multi_normal', [MU, rows([1, -1, 0.5], [0, 2, 3]), SIGMA], -10.57642284109],
  ['multi_normal_cholesky', [[3, 4], [1, 0], rows([2, 0], [1, 3])], -1 - Math.log(12 * Math.PI)],
  ['normal_id_glm', [[1, 0, 2], X, 0.3, BETA, [1, 2, 3]], -5.092463957731],
  ['bernoulli_logit_glm', [[1, 0, 1], X, [0.3, 0.3, 0.3], BETA], -2.006849358319],
  ['poisson_log_glm', [[1, 0, 2], X[0], 0.3, BETA], -3.842723603288],
  ['neg_binomial_2_log_glm', [[1, 0, 2], X, 0.3, BETA, 2.5], -4.043922193824],
  ['categorical', [[], THETA], 0],
])('the log density of %s at %j is %d', (name, args, expected) => {
  expect(logDensity(name, args)).toBeCloseTo(expected, 10);
});

it.each<[DistributionName, Nested[], string]>([
  ['categorical', [4, THETA], 'is 4, but must be between 1 and 3'],
  ['categorical', [1, [0.5, 0.25]], 'The sum of theta of categorical is 0.75, but must be 1'],
  ['ordered_logistic', [1, 0, [1, 0]], 'increasing order'],
  ['dirichlet', [THETA, [1, 1]], 'sizes 3 and 2'],
  ['multi_normal', [[0, 0], [0, 0], rows([1, 2], [2, 1])], 'positive definite'],
  ['multi_normal', [rows(MU, MU), rows(MU, MU, MU), SIGMA], 'sizes 2 and 3'],
  ['bernoulli_logit_glm', [[1, 0], X, 0, BETA], 'sizes 2 and 3'],
  ['poisson_log_glm', [[1, 0, -2], X, 0, BETA], 'is -2, but must be at least 0'],
])('%s refuses %j', (name, args, cause) => {
  let message = '';
  try {
    logDensity(name, args);
  } catch (fault) {
    message = fault instanceof Error ? fault.message : (fault as { reason: string }).reason;
  }
  expect(message).toContain(cause);
});

it.each<[DistributionName, Nested[]]>([
  ['categorical', [THETA]],
  ['categorical_logit', [[1, -1, 0.5]]],
  ['ordered_logistic', [0.3, [-1, 0.5]]],
])('%s draws each category as often as its mass says', (name, parameters) => {
  const draws = drawsOf(name, parameters);
  for (const y of [1, 2, 3]) {
    const hits = draws.map(([draw]) => Number(draw === y));
    expectMean(hits, Math.exp(logDensity(name, [y, ...parameters])));
  }
});

const ofShares = (scale: number, shares = THETA) =>
  shares.map((own, row) => shares.map((other, column) => scale * own * (Number(row === column) - other)));

it.each<[DistributionName, Nested[], number[], number[][]]>([
  ['multinomial', [THETA, 100], [20, 30, 50], ofShares(100)],
  ['dirichlet', [[0.4, 0.6, 1]], THETA, ofShares(1 / 3)],
  ['dirichlet', [[1e-6, 3e-6, 6e-6]], [0.1, 0.3, 0.6], ofShares(1 / (1 + 1e-5), [0.1, 0.3, 0.6])],
  ['multi_normal', [MU, SIGMA], MU, SIGMA],
  ['multi_normal_cholesky', [[1, 0], rows([2, 0], [1, 3])], [1, 0], rows([4, 2], [2, 10])],
])('draws of %s at %j have its mean and covariance', (name, parameters, mean, covariance) => {
  const centred = drawsOf(name, parameters).map((draw) => draw.map((item, index) => item - mean[index]));
  for (const row of mean.keys()) {
    const deviations = centred.map((draw) => draw[row]);
    expectMean(deviations, 0);
    for (const column of mean.keys()) {
      const products = centred.map((draw) => draw[row] * draw[column]);
      expectMean(products, covariance[row][column]);
    }
  }
});

it('draws an array for an array of parameters', () => {
  const shapeDrawn = (name: DistributionName, ...parameters: Nested[]) =>
    shapeOf(lawOf(name).draw(new Random(name), parameters.map(nested)));
  expect(shapeDrawn('multi_normal', rows(MU, MU), SIGMA)).toEqual([2, 3]);
  expect(shapeDrawn('dirichlet', rows(THETA, THETA))).toEqual([2, 3]);
});

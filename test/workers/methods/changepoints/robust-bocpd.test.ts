import { describe, expect, it } from 'vitest';
import {
  conjugateUpdate,
  logPredictive,
  priorBlock,
  surpriseOf,
} from '../../../../workers/methods/changepoints/belief.ts';
import { Filter } from '../../../../workers/methods/changepoints/filter.ts';
import { forecastNext } from '../../../../workers/methods/changepoints/forecast.ts';
import { assess, divergence } from '../../../../workers/methods/changepoints/robust-objective.ts';
import { logPowerIntegral, robustScore } from '../../../../workers/methods/changepoints/robust-score.ts';
import { robustUpdate } from '../../../../workers/methods/changepoints/robust-update.ts';
import { changesOf, fed, filtered, generated, settingsOf } from './series.ts';

const beliefOf = (mean, variance, shape, rate) => ({
  blocks: [{ ...priorBlock([variance]), mean: [mean] }],
  shape,
  rate,
});
const numbersOf = ({ blocks: [{ mean, covariance }], shape, rate }) => [mean[0], covariance[0], shape, rate];
const rowOf = (...values) => values.map((value) => ({ regressors: [1], value }));
const scoreOf = (belief, value, beta) => robustScore(belief, surpriseOf(belief, rowOf(value)), beta);
const PRIOR = beliefOf(0, 10, 2, 2);
const LEVEL = { standardize: false, models: [{}], maxRunLengths: 20 };

function expectWithin(actual, expected, share) {
  for (const [index, own] of expected.entries())
    expect(Math.abs(actual[index] - own), `${actual}`).toBeLessThan(share * Math.max(0.05, Math.abs(own)));
}

it('has the terms that quadrature gives', () => {
  const belief = beliefOf(0.5, 0.3, 3, 2);
  const surprise = surpriseOf(belief, rowOf(2));
  expect(divergence(belief, PRIOR)).toBeCloseTo(1.516666, 6);
  expect(Math.exp(logPowerIntegral(belief, surprise, 0.25))).toBeCloseTo(0.69803, 6);
  expect(robustScore(belief, surprise, 0.25)).toBeCloseTo(-1.420025, 6);
  expect(logPredictive(belief, surprise)).toBeCloseTo(-2.147312, 6);
  // A row infinitely far away leaves the term of the integral alone.
  const [near, far] = [2, 1e50].map((value) => assess(belief, belief, [rowOf(value)], 0.25).value);
  expect(0.25 * (near - far)).toBeCloseTo(0.538841, 6);
  expect(1 - 1.25 * (far + 4)).toBeCloseTo(0.733766, 6);
});

it('integrates the power of a predictive of two series', () => {
  const belief = { ...beliefOf(0, 0.3, 3, 2), blocks: [priorBlock([0.3]), priorBlock([2])] };
  const step = 0.5;
  let integral = 0;
  for (let x = -25; x <= 25; x += step)
    for (let y = -35; y <= 35; y += step)
      integral += step ** 2 * Math.exp(1.25 * logPredictive(belief, surpriseOf(belief, rowOf(x, y))));
  expect(logPowerIntegral(belief, surpriseOf(belief, rowOf(0, 0)), 0.25)).toBeCloseTo(Math.log(integral), 6);
});

describe('a segment with an outlier', () => {
  const rows = [...Array.from({ length: 19 }, (_, index) => index / 6 - 1.5), 12].map((value) => rowOf(value));
  const fitted = (beta) => robustUpdate(PRIOR, PRIOR, rows, { beta, steps: 200, tolerance: 1e-12 });

  it('is fitted as by Bayes’ rule when beta is tiny', () => {
    const conjugate = numbersOf(rows.reduce(conjugateUpdate, PRIOR));
    expectWithin(conjugate, [0.597, 0.0498, 12, 78.33], 1e-3);
    expectWithin(numbersOf(fitted(1e-5)), conjugate, 1e-3);
  });

  it('is otherwise fitted as if it had none', () => {
    expectWithin(numbersOf(fitted(0.25)), [0, 0.0936, 6.899, 6.6], 0.01);
    expect(assess(fitted(0.25), PRIOR, rows, 0.25).value).toBeCloseTo(-23.71647, 4);
  });
});

it('bounds what one value can say for a change', () => {
  const logOdds = (value, beta) =>
    Math.log(99) + scoreOf(beliefOf(0, 0.01, 50, 50), value, beta) - scoreOf(PRIOR, value, beta);
  const lowest = (beta) => Math.min(...Array.from({ length: 4001 }, (_, at) => logOdds(at / 10 - 200, beta)));
  expect([0.25, 0.15, 0.1].map(lowest)).toEqual([2.867, 1.119, -1.238].map((own) => expect.closeTo(own, 2)));
  expect(logOdds(10, 0)).toBeCloseTo(-25.94, 2);
});

it.each([1, 2])('passes over spikes that the plain filter takes for changes (series %i)', (seed) => {
  const spikes = { 29: 10, 59: -10, 139: 10, 169: -10, 249: 10 };
  const values = generated(300, seed, (row, noise) => [0, 4, -1][Math.floor(row / 100)] + noise + (spikes[row] ?? 0));
  const settings = settingsOf('robust-bocpd', { ...LEVEL, betaRunLength: 0.25, betaParameters: 0.25 });
  const changes = changesOf(filtered(settings, values));
  expect(changes).toHaveLength(2);
  for (const [index, row] of changes.entries()) expect(Math.abs(row - 100 * (index + 1))).toBeLessThanOrEqual(3);
  expect(changesOf(filtered(settingsOf('bocpdms', LEVEL), values)).length).toBeGreaterThanOrEqual(8);
});

it('stays near the fit to all rows after a segment has outgrown its window', () => {
  const values = generated(200, 1, (row, noise) => 2 + noise + (row % 25 === 24 ? 12 : 0));
  const settings = settingsOf('robust-bocpd', { ...LEVEL, hazard: 1e-12, maxRunLengths: 1 });
  const [belief] = filtered(settings, values).state.hypotheses[0].beliefs;
  const rows = values.map((value) => rowOf(value));
  const whole = robustUpdate(belief, PRIOR, rows, { beta: 0.1, steps: 100, tolerance: 1e-9 });
  const summary = ({ blocks, shape, rate }) => [blocks[0].mean[0], Math.sqrt(rate / shape)];
  expectWithin(summary(belief), summary(whole), 0.05);
});

describe('adapting the betas', () => {
  const values = generated(51, 1, (row, noise) => noise + (row % 8 === 5 ? 9 : 0));
  const settings = settingsOf('robust-bocpd', { ...LEVEL, adaptBeta: true, maxRunLengths: 50, window: 5 });

  it('follows the gradient of the forecasts’ absolute error', () => {
    const rows = values.slice(0, 12);
    // The filter's own forecast also holds the chance of a change at the next row, which no beta moves.
    const errorAt = (betaRunLength) => {
      const filter = new Filter({ ...settings, betaRunLength });
      let error = 0;
      for (const value of rows) {
        const [forecast] = forecastNext(filter, filter.sceneOf([value]));
        if (forecast) error += Math.abs(forecast.mean - value);
        fed(filter, [value]);
      }
      return error;
    };
    const slope = (errorAt(0.101) - errorAt(0.099)) / 0.002;
    expectWithin([filtered(settings, rows).state.gradients.runLength], [slope], 0.02);
  });

  it('raises that of the parameters among spikes', () => {
    const { state } = filtered({ ...settings, maxRunLengths: 5, hazard: 1e-12, betaParameters: 0.01 }, values);
    expect(state.betaParameters).toBeGreaterThan(0.05);
  });
});

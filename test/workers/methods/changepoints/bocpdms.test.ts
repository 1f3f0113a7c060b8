import { describe, expect, it } from 'vitest';
import { Filter } from '../../../../workers/methods/changepoints/filter.ts';
import { forecastNext } from '../../../../workers/methods/changepoints/forecast.ts';
import { changesBefore, modelLogProbabilities } from '../../../../workers/methods/changepoints/posterior.ts';
import { segmentsOf } from '../../../../workers/methods/changepoints/stored.ts';
import { dot } from '../../../../workers/numeric/linear-algebra.ts';
import { logGamma } from '../../../../workers/numeric/special.ts';
import { changesOf, fed, filtered, generated, settingsOf } from './series.ts';

const VALUES = [0.1, -0.3, 0.2, 0, 3.1, 2.8, 3.3, 2.9];
const PRIOR = { standardize: false, levelVariance: 1, noiseRate: 1, maxRunLengths: 50 };

/** The API asks for a shape above 1, so that forecasts have a variance. The filter does not need it. */
function plain(options, series = 1, features = 0) {
  return { ...settingsOf('bocpdms', { ...PRIOR, ...options }, series, features), noiseShape: 1 };
}

/** Of a regression with unit priors, as one multivariate t of all its rows: no recursion is shared with the filter. */
function logMarginal(regressors, values) {
  const rows = regressors.map((a, i) => [...regressors.map((b, j) => dot(a, b) + Number(i === j)), values[i]]);
  let [logDeterminant, distance] = [0, 0];
  for (const [index, pivot] of rows.entries()) {
    logDeterminant += Math.log(pivot[index]);
    distance += pivot.at(-1) ** 2 / pivot[index];
    for (let below = index + 1; below < rows.length; below++)
      rows[below] = rows[below].map((cell, at, row) => cell - (row[index] / pivot[index]) * pivot[at]);
  }
  const half = values.length / 2;
  return logGamma(1 + half) - half * Math.log(2 * Math.PI) - logDeterminant / 2 - (1 + half) * Math.log1p(distance / 2);
}

/** Every labelled segmentation of `VALUES` from `start` on, at a hazard of 0.1. */
function segmentations(lags, start = 1) {
  if (start === VALUES.length) return [{ score: 0, starts: [], models: [] }];
  return VALUES.slice(start).flatMap((_, length) =>
    lags.flatMap((lag) => {
      const values = VALUES.slice(start, start + length + 1);
      const regressors = values.map((_, at) => (lag ? [1, VALUES[start + at - 1]] : [1]));
      const prior = ((start > 1 ? 0.1 : 1) * 0.9 ** length) / lags.length;
      const own = Math.log(prior) + logMarginal(regressors, values);
      return segmentations(lags, start + length + 1).map(({ score, starts, models }) => ({
        score: own + score,
        starts: [start, ...starts],
        models: [lag, ...models],
      }));
    }),
  );
}

const total = (some) => some.reduce((sum, { score }) => sum + Math.exp(score), 0);
const bestOf = (all) => all.reduce((best, own) => (own.score > best.score ? own : best));

describe('beside all segmentations of a short series', () => {
  const all = segmentations([0, 1]);
  const { state } = filtered(plain({ hazard: 0.1, models: [{}, { lags: 1 }] }), VALUES);

  it('has their evidence, and their posterior of the model', () => {
    expect(all).toHaveLength(1458);
    expect(state.logEvidence).toBeCloseTo(Math.log(total(all)), 10);
    expect(state.logEvidence).toBeCloseTo(-13.958873, 6);
    expect(Math.exp(modelLogProbabilities(state)[0])).toBeCloseTo(0.430984, 6);
  });

  it('finds the most probable', () => {
    expect(bestOf(all)).toEqual({ score: expect.closeTo(-15.523004, 6), starts: [1], models: [1] });
    expect(segmentsOf(state)).toMatchObject([{ start: 1, model: 1 }]);
  });

  it('gives each row its probability of a change, given the later rows too', () => {
    const exact = [7, 6, 5, 4, 3, 2].map((row) => total(all.filter(({ starts }) => starts.includes(row))) / total(all));
    expect(changesBefore(state.hypotheses, 8, 6)).toEqual(exact.map((own) => expect.closeTo(own, 10)));
  });

  it('needs a change where there is a level alone', () => {
    const level = filtered(plain({ hazard: 0.1, models: [{}] }), VALUES.slice(1));
    expect(level.state.logEvidence).toBeCloseTo(-14.081936, 6);
    expect(bestOf(segmentations([0]))).toMatchObject({ score: expect.closeTo(-14.600806, 6), starts: [1, 4] });
    expect(changesOf(level)).toEqual([3]);
  });
});

it('is a conjugate regression on lags and features when nothing can change', () => {
  const [values, feature] = [1, 2].map((seed) => generated(20, seed, (_, noise) => noise));
  const rows = values.map((value, row) => [value, feature[row]]);
  const { state } = filtered(plain({ hazard: 1e-12, models: [{ lags: 2 }] }, 1, 1), rows);
  const regressors = values.slice(2).map((_, row) => [1, feature[row + 2], values[row + 1], values[row]]);
  expect(state.logEvidence).toBeCloseTo(logMarginal(regressors, values.slice(2)), 8);
});

it('has a spatial model that is the full one only if its rings reach every site', () => {
  const columns = [1, 2, 3].map((seed) => generated(25, seed, (_, noise) => noise));
  const rows = columns[0].map((_, row) => columns.map((own) => own[row]));
  const evidence = (model, options = {}) =>
    filtered(plain({ models: [{ lags: 2, ...model }], sharedNoise: true, ...options }, 3), rows).state.logEvidence;
  const line = { sites: { a: [0], b: [1], c: [2] }, radii: [1, 2] };
  const full = evidence({ inputs: 'all' });
  expect(evidence({ inputs: 'rings' }, line)).toBeCloseTo(full, 8);
  expect(evidence({ inputs: 'rings', depths: [2, 1] }, line)).not.toBeCloseTo(full, 1);
  expect(evidence({ inputs: 'ring-sums', depths: [0, 0] }, line)).toBeCloseTo(evidence({}), 8);
});

it('tunes its priors along the gradient of the evidence', () => {
  const values = generated(20, 1, (row, noise) => 3 * noise + (row < 10 ? 0 : 8));
  const settings = settingsOf('bocpdms', { ...PRIOR, models: [{}, { lags: 1 }], hazard: 0.1 });
  const evidence = (prior, step) => {
    const filter = new Filter(settings);
    filter.state.noisePriors[1][prior] += step;
    return fed(filter, values).state.logEvidence;
  };
  // With so small a rate, the moves of the priors add up to the gradient without disturbing it.
  const rate = 1e-8;
  const tuned = new Filter({ ...settings, priorLearningRate: rate });
  const sums = { shape: 0, rate: 0 };
  for (const [row, value] of values.entries()) {
    const before = tuned.state.noisePriors[1];
    fed(tuned, [value]);
    for (const prior of ['shape', 'rate'])
      sums[prior] +=
        ((tuned.state.noisePriors[1][prior] - before[prior]) * Math.sqrt(row + 1)) / (rate * before[prior] ** 2);
  }
  for (const prior of ['shape', 'rate'])
    expect(sums[prior]).toBeCloseTo((evidence(prior, 1e-5) - evidence(prior, -1e-5)) / 2e-5, 5);
});

it('forecasts with the density that the evidence gains', () => {
  const values = generated(30, 1, (_, noise) => 50 + 7 * noise);
  const filter = filtered(settingsOf('bocpdms'), values);
  const before = filter.state.logEvidence;
  const [{ mixture }] = forecastNext(filter, filter.sceneOf([null]));
  expect(mixture.logDensity(61)).toBeCloseTo(fed(filter, [61]).state.logEvidence - before, 4);
});

it.each([1, 2])('finds a change of dynamics that a level alone explains far worse (series %i)', (seed) => {
  const values = generated(400, seed, (row, noise, past) => noise - (row < 200 ? 0 : 0.8 * past[row - 2]));
  const filter = filtered(plain({ models: [{}, { lags: 1 }, { lags: 2 }] }), values);
  const level = filtered(plain({ models: [{}] }), values.slice(2));
  expect(changesOf(filter)).toHaveLength(1);
  expect(Math.abs(changesOf(filter)[0] - 200)).toBeLessThanOrEqual(40);
  expect(Math.exp(modelLogProbabilities(filter.state)[2])).toBeGreaterThan(0.9);
  expect(filter.state.logEvidence - level.state.logEvidence).toBeGreaterThan(30);
});

import { describe, expect, it } from 'vitest';
import { forecastNext } from '../../../../workers/methods/changepoints/forecast.ts';
import { forecastPaths } from '../../../../workers/methods/changepoints/paths.ts';
import { store } from '../../../../workers/methods/changepoints/stored.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { changesOf, filtered, generated, settingsOf } from './series.ts';

const noise = generated(100, 1, (_, own) => own);
const stepped = noise.map((own, row) => own + (row < 50 ? 0 : 6));

describe('with no options', () => {
  it.each([
    ['a step beside a spike of 1e15', stepped.with(20, 1e15), [50]],
    ['a step in tiny units, far from 0', stepped.map((value) => (value + 1e12) * 1e-30), [50]],
    ['a step inside a gap', stepped.map((value, row) => (row < 12 || (row > 44 && row < 55) ? null : value)), [55]],
    ['a step on a trend', stepped.map((value, row) => value + 0.3 * row), [50]],
    ['a step in one series beside a constant one', stepped.map((value) => [value, 3]), [50]],
    ['small steps without noise', noise.map((_, row) => 1e6 + Math.floor(row / 40) ** 2), [40, 80]],
    ['a sensor that sticks', noise.map((value, row) => (row < 50 ? value : 5)), [50]],
    ['nothing in noise', noise, []],
    ['nothing in a constant', noise.map(() => 0), []],
  ])('finds %s', (_, rows, changes) => {
    const filter = filtered(settingsOf('robust-bocpd', {}, [rows[0]].flat().length), rows);
    expect(changesOf(filter)).toEqual(changes);
    for (const forecast of forecastNext(filter, filter.sceneOf([rows[0]].flat())))
      expect([forecast.quantile(0.025), forecast.epistemicVariance].every(Number.isFinite)).toBe(true);
  });
});

it('keeps a state that does not grow with a segment', () => {
  const settings = settingsOf('robust-bocpd', { models: [{}], hazard: 1e-6 });
  const values = generated(600, 2, (_, own) => own);
  const [short, long] = [100, 600].map((rows) =>
    JSON.stringify(store(filtered(settings, values.slice(0, rows)).state)),
  );
  expect(long.length).toBeLessThan(1.5 * short.length);
});

it('widens its forecasts as an autoregression does', () => {
  const values = generated(2000, 3, (row, own, past) => 100 + 0.8 * ((past[row - 1] ?? 100) - 100) + own).with(-1, 104);
  const filter = filtered(settingsOf('bocpdms', { models: [{ lags: 1 }], hazard: 1e-12, maxRunLengths: 1 }), values);
  const forecasts = forecastPaths(filter, Array(6).fill([null]), 4000, new Random(1));
  for (const [step, [forecast]] of forecasts.entries()) {
    const mean = 100 + 4 * 0.8 ** (step + 1);
    const std = Math.sqrt((1 - 0.64 ** (step + 1)) / 0.36);
    expect(Math.abs(forecast.mean - mean)).toBeLessThan(0.25);
    expect((forecast.quantile(0.95) - forecast.quantile(0.05)) / (2 * 1.645 * std)).toBeCloseTo(1, 1);
  }
});

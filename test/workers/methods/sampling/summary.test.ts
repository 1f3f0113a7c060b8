import { describe, expect, it } from 'vitest';
import { judge, strayDraws } from '../../../../workers/methods/sampling/cautions.ts';
import { summariserFor } from '../../../../workers/methods/sampling/summary.ts';
import { targetOf } from '../../../../workers/methods/sampling/target.ts';
import { resampledCounts } from '../../../../workers/methods/sampling/weights.ts';
import { normalQuantile } from '../../../../workers/numeric/normal.ts';
import { Random } from '../../../../workers/numeric/random.ts';

const normals = Float64Array.from(new Random(1).normals(2000));

it('summarises weighted draws as the density that the weights lead to', () => {
  const grid = Float64Array.from({ length: 4000 }, (_, index) => 2 * normalQuantile((index + 0.5) / 4000));
  const summary = summariserFor({ logWeights: grid.map((x) => 1000 - (x - 1) ** 2 / 2 + x ** 2 / 8) })(grid);
  const close = (value) => expect.closeTo(value, 2);
  expect(summary).toMatchObject({ mean: close(1), sd: close(1), q05: close(-0.645), q50: close(1), q95: close(2.645) });
  // The mean squared weight of N(1, 1) under N(0, 4) is 4 / √7 exp(1 / 7).
  expect(4000 / summary.ess).toBeCloseTo((4 / Math.sqrt(7)) * Math.exp(1 / 7), 2);
});

it('resamples each draw as often as its weight says, to within one', () => {
  const counts = resampledCounts(Float64Array.of(0.5, 0, 0.3, 0.2, 0, 0, 0, 0, 0, 0), new Random(1));
  expect([...counts]).toEqual([5, 0, 3, 2, 0, 0, 0, 0, 0, 0]);
});

it('gives a constant no diagnostics', () => {
  expect(summariserFor({ chains: 2 })(new Float64Array(20).fill(3))).toEqual({
    mean: 3,
    sd: 0,
    q05: 3,
    q50: 3,
    q95: 3,
  });
});

it('names a parameter whose spread rests on a few draws, and not one that is only skewed or has few draws', () => {
  const warningOn = (values) => strayDraws({ positions: values }, [['x', values]]);
  expect(warningOn(normals.with(0, 40))).toMatch('"x" rests on a few far draws');
  expect([normals.map(Math.abs), normals.subarray(0, 20), new Float64Array(9)].map(warningOn).filter(Boolean)).toEqual(
    [],
  );
});

describe('the warnings on chains', () => {
  function warningsOn(values, columns = {}) {
    const draws = { positions: values, chains: 2, columns };
    return judge(draws, values.length, [['x', summariserFor(draws)(values)]])[1].join(' ');
  }

  it('are none for independent draws', () => expect(warningsOn(normals)).toBe(''));

  it.each([
    ['chains in different places', normals.map((x, draw) => x + Number(draw < 1000)), /not mixed: "x"/],
    ['chains that are stuck apart', normals.map((_, draw) => Number(draw < 1000)), /not mixed: "x"/],
    ['chains that never move', new Float64Array(100), /Do not trust/],
    ['few draws', normals.subarray(0, 100), /"x" has only \d+ effective draws/],
  ])('name %s', (_, values, warning) => expect(warningsOn(values)).toMatch(warning));

  it('count divergences', () => {
    expect(warningsOn(normals, { divergent__: normals.map((_, draw) => Number(draw < 3)) })).toMatch(
      /^3 of 2000 draws/,
    );
  });
});

it('starts where the density is positive, and says why when it is nowhere', () => {
  const above = (edge) => ({ dimension: 1, operations: 1, logDensity: ([x]) => Math.log(Number(x > edge)) });
  expect(targetOf(above(1.5)).start(new Random(1))[0]).toBeGreaterThan(1.5);
  expect(() => targetOf(above(9), undefined, () => 'It is cut.').start(new Random(1))).toThrow(/It is cut.*"init"/);
});

import { expect, it } from 'vitest';
import { Random } from '../../../workers/numeric/random.ts';
import { countBelow, covariance, variance } from '../../../workers/numeric/statistics.ts';
import { fillNormals } from '../../../workers/numeric/ziggurat.ts';

const COUNT = 500_000;
const draws = fillNormals(new Float32Array(COUNT), new Random('ziggurat'));

it('has the tails of a standard normal on both sides, within and beyond its strips', () => {
  const sorted = draws.toSorted();
  const tails = { 0: 0.5, 0.1: 0.460172, 1: 0.158655, 2: 0.02275, 3: 0.00135, 3.7: 0.0001078 };
  for (const [x, probability] of Object.entries(tails)) {
    const expected = COUNT * probability;
    for (const count of [countBelow(sorted, -x), COUNT - countBelow(sorted, +x)]) {
      expect(Math.abs(count - expected)).toBeLessThan(4 * Math.sqrt(expected * (1 - probability)));
    }
  }
});

it('has unit variance, and no correlation between neighbours', () => {
  expect(Math.abs(variance(draws) - 1)).toBeLessThan(4 * Math.sqrt(2 / COUNT));
  expect(Math.abs(covariance(draws.subarray(1), draws.subarray(0, -1)))).toBeLessThan(4 / Math.sqrt(COUNT));
});

import { expect, it } from 'vitest';
import { medianInPlace } from '../../../workers/numeric/median.ts';
import { Random } from '../../../workers/numeric/random.ts';

it('finds the median that sorting does, with ties and without', () => {
  const random = new Random('median');
  for (let length = 1; length < 60; length++) {
    for (const values of [random.normals(length), random.normals(length).map((value) => Math.abs(Math.round(value)))]) {
      const sorted = values.toSorted();
      expect(medianInPlace(values)).toBe((sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2);
    }
  }
});

it('ends on values that are not numbers, and on none', () => {
  expect(medianInPlace(new Float32Array(9).fill(Number.NaN))).toBeNaN();
  expect(medianInPlace(new Float32Array(0))).toBeNaN();
});

import { describe, expect, it } from 'vitest';
import { normalCdf, normalQuantile } from '../../../workers/numeric/normal.ts';
import { maximise } from '../../../workers/numeric/search.ts';
import { incompleteBeta, logGamma, lowerGamma, upperGamma } from '../../../workers/numeric/special.ts';

describe('special functions', () => {
  it('gives log Γ at factorials and at a half', () => {
    expect(logGamma(0.5)).toBeCloseTo(0.5 * Math.log(Math.PI), 12);
    expect(logGamma(6)).toBeCloseTo(Math.log(120), 12);
    expect(logGamma(19)).toBeCloseTo(Math.log(6402373705728000), 11);
  });

  it('gives the incomplete beta function where it is an arcsine or a binomial sum', () => {
    for (const x of [0.01, 0.3, 0.9]) {
      expect(incompleteBeta(x, 0.5, 0.5)).toBeCloseTo((2 / Math.PI) * Math.asin(Math.sqrt(x)), 11);
      expect(incompleteBeta(x, 2, 3)).toBeCloseTo(1 - (1 - x) ** 4 - 4 * x * (1 - x) ** 3, 11);
    }
  });

  it('gives the incomplete gamma function where it is a Poisson sum', () => {
    for (const x of [0.2, 3, 40]) {
      const tail = Math.exp(-x) * (1 + x + (x * x) / 2);
      expect(upperGamma(3, x) / tail).toBeCloseTo(1, 11);
      expect(lowerGamma(3, x)).toBeCloseTo(1 - tail, 11);
    }
  });

  it('matches tables of the normal distribution, far into the tail', () => {
    expect(normalCdf(1)).toBeCloseTo(0.8413447460685429, 12);
    expect(normalCdf(-6) / 9.865876450377e-10).toBeCloseTo(1, 9);
    expect(normalQuantile(0.975)).toBeCloseTo(1.959963984540054, 10);
    expect(normalQuantile(1e-9)).toBeCloseTo(-5.997807015, 8);
  });
});

it('finds the peak of a bowl, or the bound before it', () => {
  const coordinate = { start: 0, step: 0.2, lowest: -2, highest: 1 };
  const [x, y] = maximise(([a, b]) => -((a + 0.73) ** 2) - (b - 3) ** 2, [coordinate, coordinate]);
  expect(Math.abs(x + 0.73)).toBeLessThan(0.02);
  expect(y).toBe(1);
});

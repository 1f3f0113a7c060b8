import { expect } from 'vitest';
import { Random } from '../../../workers/numeric/random.ts';
import { compileModel } from '../../../workers/stan/model.ts';

export const compile = (program, data = {}) => compileModel({ program, data, seed: 1 });

export const logNormal = (y, mu = 0, sigma = 1) =>
  -0.5 * ((y - mu) / sigma) ** 2 - Math.log(sigma * Math.sqrt(2 * Math.PI));

export const total = (numbers) => numbers.reduce((a, b) => a + b, 0);

export function positionsFor({ dimension }, count) {
  const random = new Random('positions');
  return Array.from({ length: count }, () => Float64Array.from({ length: dimension }, () => random.normal()));
}

/** Central differences of a function of a position. */
export function slopesOf(compute, position) {
  const moved = (axis, step) => compute(position.map((value, index) => (index === axis ? value + step : value)));
  return Array.from(position, (_, axis) => (moved(axis, 1e-6) - moved(axis, -1e-6)) / 2e-6);
}

export function expectClose(actual, expected, tolerance = 1e-6) {
  expect(actual.length).toBe(expected.length);
  const errors = Array.from(expected, (value, index) => Math.abs(actual[index] - value) / (1 + Math.abs(value)));
  expect(Math.max(...errors), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

/** At several positions in turn, so that each after the first replays a tape from somewhere else. */
export function expectDensity(density, expected, count = 12) {
  const gradient = new Float64Array(density.dimension);
  for (const position of positionsFor(density, count)) {
    const value = density.logDensity(position, gradient);
    if (expected(position) === -Infinity) expect(value).toBe(-Infinity);
    else {
      expectClose([value], [expected(position)], 1e-11);
      expectClose(gradient, slopesOf(expected, position));
    }
  }
}

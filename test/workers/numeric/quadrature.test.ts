import { describe, expect, it } from 'vitest';
import { expectation, gaussHermite, gaussLegendre } from '../../../workers/numeric/quadrature.ts';

describe('gaussHermite', () => {
  it('has the nodes and weights of the closed form for three points', () => {
    const { nodes, weights } = gaussHermite(3);
    expect([...nodes]).toEqual([-Math.sqrt(3), 0, Math.sqrt(3)].map((node) => expect.closeTo(node, 13)));
    expect([...weights]).toEqual([1 / 6, 2 / 3, 1 / 6].map((weight) => expect.closeTo(weight, 13)));
  });

  it.each([4, 9, 32, 100])('gives the moments of a standard normal with %i points', (count) => {
    const rule = gaussHermite(count);
    const moments = [0, 1, 2, 4, 6].map((power) => expectation(rule, (z) => z ** power));
    expect(moments).toEqual([1, 0, 1, 3, 15].map((moment) => expect.closeTo(moment, 11)));
  });
});

describe('gaussLegendre', () => {
  it.each([1, 2, 8, 33, 64])('is exact for the highest degree that %i points allow', (count) => {
    expect(expectation(gaussLegendre(count), (x) => x ** (2 * count - 1))).toBeCloseTo(1 / (2 * count), 13);
  });

  it('averages over the interval that it is given', () => {
    expect(expectation(gaussLegendre(12, Math.PI, 2 * Math.PI), Math.sin)).toBeCloseTo(-2 / Math.PI, 13);
  });
});

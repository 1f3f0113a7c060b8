import { describe, expect, it } from 'vitest';
import type { Target } from '../../../../workers/methods/sampling/contract.ts';
import { targetOf } from '../../../../workers/methods/sampling/target.ts';
import { whiten } from '../../../../workers/methods/sampling/whitening.ts';
import { blobs, chained, described, funnel, seeded, standard } from './densities.ts';

const frameOf = (target: Target, scale?: number) => whiten(target, seeded().driver, scale);

describe('whiten', () => {
  it('makes a distant, unscaled and correlated Gaussian standard, with its evidence', async () => {
    const { density, modes, warnings } = await frameOf(chained([3e6, -0.002, 40], [1e4, 1e-6, 1], 0.9999));
    const gradient = new Float64Array(3);
    expect(density.logDensity(Float64Array.of(1, -2, 0.5), gradient)).toBeCloseTo(
      -2.625 - 1.5 * Math.log(2 * Math.PI),
      3,
    );
    for (const [axis, slope] of [-1, 2, -0.5].entries()) expect(gradient[axis]).toBeCloseTo(slope, 3);
    expect([modes.length, warnings]).toEqual([1, []]);
  });

  it('finds modes beyond the usual starts, weighs them and covers them', async () => {
    const parts = [
      { weight: 0.6, mean: [20, 0], variance: 1 },
      { weight: 0.3, mean: [0, 0], variance: 0.25 },
      { weight: 0.1, mean: [-6, 9], variance: 0.5 },
    ];
    const { modes, toPositions } = await frameOf(blobs(parts));
    expect(modes).toHaveLength(3);
    for (const [index, { centre, share }] of modes.entries()) {
      expect(share).toBeCloseTo(parts[index].weight, 3);
      expect(toPositions(centre)[0]).toBeCloseTo(parts[index].mean[0], 3);
      expect(Math.hypot(...centre)).toBeLessThan(1.5);
    }
  });

  it('frames the mass of a funnel, whose peak is at -22, and warns', async () => {
    const { centre, factor, warnings } = await frameOf(funnel(6));
    expect(Math.abs(centre[0])).toBeLessThan(3);
    expect(factor[0]).toBeGreaterThan(1);
    expect(warnings).toEqual([expect.stringContaining('funnel')]);
  });

  it.each([
    ['a kink', (x: number) => [-Math.abs(x) / 50, -Math.sign(x) / 50], 50 * Math.SQRT2],
    ['a plateau', (x: number) => [-(x ** 4), -4 * x ** 3], 0.581],
    ['an edge', (x: number) => [x > 0 ? -x : -Infinity, -1], 1],
  ])('finds the width of a peak that is %s', async (_, at, std) => {
    const { factor } = await frameOf(
      described(1, ([x], gradient) => {
        gradient[0] = at(x)[1];
        return at(x)[0];
      }),
    );
    expect(Math.abs(Math.log(factor[0] / std))).toBeLessThan(Math.log(3));
  });

  it('does not let a flat direction shrink a sharp one that it is slightly tilted against', async () => {
    const { factor } = await frameOf(
      described(2, ([x, y], gradient) => {
        const [sharp, flat] = [x + 0.05 * y, y - 0.05 * x];
        gradient.set([-4 * sharp + 0.2 * flat ** 3, -0.2 * sharp - 4 * flat ** 3]);
        return -2 * sharp ** 2 - flat ** 4;
      }),
    );
    expect(factor[0]).toBeCloseTo(0.5, 1);
    expect(Math.abs(factor[2])).toBeLessThan(0.1);
  });

  it('warns of a direction that nothing identifies', async () => {
    const { warnings } = await frameOf(
      described(2, ([a, b], gradient) => {
        gradient.fill(-(a + b));
        return -((a + b) ** 2) / 2;
      }),
    );
    expect(warnings).toEqual([expect.stringContaining('improper')]);
  });

  it('warns of a parameter that has no prior and no data', async () => {
    const { warnings } = await frameOf(described(1, (_, gradient) => gradient.fill(0)[0]));
    expect(warnings).toEqual([expect.stringContaining('improper')]);
  });

  it('fits only the scales of many parameters', async () => {
    const stds = Array.from({ length: 101 }, (_, axis) => 10 ** ((axis % 5) - 2));
    const { factor, warnings } = await frameOf(chained(stds, stds));
    for (const [axis, std] of stds.entries()) expect(factor[axis] / std).toBeCloseTo(1, 3);
    expect(warnings).toEqual([expect.stringContaining('correlations')]);
  });

  it("takes the user's scale, around the values in init", async () => {
    const { toPositions } = await frameOf(
      targetOf(standard(2), (position) => position.with(1, 7)),
      3,
    );
    expect([...toPositions(Float64Array.of(1, 1, 0, -1))]).toEqual([3, 10, 0, 4]);
  });
});

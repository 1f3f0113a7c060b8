import { describe, expect, it } from 'vitest';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { ksdThinning } from '../../../../workers/methods/thinning/ksd-thinning.ts';
import { steinKernel } from '../../../../workers/methods/thinning/stein-kernel.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';

/** Under a standard normal target in the plane. */
const scored = (positions) => ({ dimension: 2, positions, scores: positions.map((value) => -value) });
const thinned = (draws, options) => ksdThinning(draws, options, createDriver({ seed: 1 }));

it('has the Stein kernel of the inverse multiquadric', () => {
  const kernel = steinKernel(scored(Float64Array.of(0, 0, 1, 2)), 1);
  expect([kernel(0, 0), kernel(1, 1), kernel(0, 1)]).toEqual([2, 7, expect.closeTo(-0.3742276, 6)]);
});

describe('400 draws of the target and 100 strays', () => {
  const random = new Random('strays');
  const draws = scored(
    Float64Array.from({ length: 1000 }, (_, index) => (index < 800 ? random.normal() : 3 + 0.3 * random.normal())),
  );
  const bandwidth = Math.SQRT2;
  const kernel = steinKernel(draws, bandwidth);
  const squared = (rows) => mean([...rows].flatMap((first) => [...rows].map((second) => kernel(first, second))));

  it('lose every stray, where a random subset keeps its share', async () => {
    const { kept, squaredBefore, squaredAfter } = await thinned(draws, { size: 100, tolerance: 0, bandwidth });
    expect(kept).toHaveLength(100);
    expect(Math.max(...kept)).toBeLessThan(400);
    expect(squaredBefore).toBeGreaterThan(0.5);
    expect(squaredAfter).toBeLessThan(0.005);
    expect(squaredAfter).toBeCloseTo(squared(kept), 8);
    expect(squared(random.permutation(500).subarray(0, 100))).toBeGreaterThan(0.3);
  });

  it('stop above their size rather than pass the tolerance', async () => {
    const { kept, squaredBefore, squaredAfter } = await thinned(draws, { size: 1, tolerance: 0, bandwidth });
    expect(kept.length).toBeGreaterThan(1);
    expect(squaredAfter).toBeLessThan(squaredBefore);
  });

  it('are thinned alike in any units', async () => {
    const unit = (index) => (index % 2 ? 1024 : 1);
    const positions = draws.positions.map((value, index) => value * unit(index));
    const scores = draws.scores.map((value, index) => value / unit(index));
    expect((await thinned({ dimension: 2, positions, scores }, {})).kept).toEqual((await thinned(draws, {})).kept);
  });
});

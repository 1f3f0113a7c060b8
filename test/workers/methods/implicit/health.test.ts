import { expect, it } from 'vitest';
import { steinHealth } from '../../../../workers/methods/implicit/health.ts';
import { roundFrame, standardNormals } from '../../../../workers/methods/sampling/frame/frame.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { blobs, described, seeded, standard } from '../sampling/densities.ts';

const exact = (dimension: number) => standardNormals(new Random(1), 400 * dimension);
const judge = (density, points, modes?) => steinHealth(density, points, seeded().driver, modes);
const misfit = [expect.stringContaining('do not fit')];

it('passes exact draws, and not shifted ones', async () => {
  const good = await judge(standard(2), exact(2));
  const shifted = await judge(
    standard(2),
    exact(2).map((value) => value + 0.5),
  );
  expect([good.warnings, shifted.warnings]).toEqual([[], misfit]);
  expect(good.steinDiscrepancy).toBeLessThan(0.1);
  expect(shifted.steinDiscrepancy).toBeGreaterThan(0.2);
});

it('sees one narrow coordinate among twenty', async () => {
  const narrow = exact(20).map((value, index) => (index % 20 === 7 ? 0.7 * value : value));
  expect((await judge(standard(20), narrow)).warnings).toEqual(misfit);
});

it('sees a lost mode, to which scores are blind', async () => {
  const density = blobs([-8, 8].map((centre) => ({ weight: 0.5, mean: [centre], variance: 1 })));
  const modes = [-8, 8].map((centre) => ({ ...roundFrame(Float64Array.of(centre), 1), share: 0.5 }));
  const both = await judge(
    density,
    exact(1).map((value, row) => value + (row % 2 ? 8 : -8)),
    modes,
  );
  const one = await judge(
    density,
    exact(1).map((value) => value + 8),
    modes,
  );
  expect([both.warnings, one.warnings]).toEqual([[], [expect.stringContaining('one has 0% of them')]]);
});

it('drops draws of zero density, and fails if none is left', async () => {
  const half = described(1, ([x], gradient) => {
    gradient[0] = -x;
    return x > 0 ? -(x * x) / 2 : -Infinity;
  });
  const { points, warnings } = await judge(half, exact(1));
  expect(points).toEqual(exact(1).filter((value) => value > 0));
  expect(warnings.at(-1)).toContain(`${400 - points.length} of 400 draws`);
  await expect(judge(half, exact(1).fill(-1))).rejects.toThrow('all fell where the density is 0');
});

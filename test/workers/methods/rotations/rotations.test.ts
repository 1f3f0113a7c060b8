import { describe, expect, it } from 'vitest';
import { withKernel } from '../../../../workers/methods/rotations/estimator.ts';
import { geodesic, identity, turned } from '../../../../workers/methods/rotations/group.ts';
import { type NormalLaw, scoresOf } from '../../../../workers/methods/rotations/laws.ts';
import { SteinKernel } from '../../../../workers/methods/rotations/stein-kernel.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { fitRecords } from '../../learning/fit-harness.ts';
import {
  aboutZ,
  cayley,
  cloudOf,
  coverage,
  diagonal,
  distance,
  drawn,
  fitted,
  matrixIn,
  mixed,
  SKEWED,
  tested,
  vmf,
  weightedSpiral,
  withNoise,
  withSomeTurned,
} from './samples.ts';

describe('lie-mksde', () => {
  it('has the known values of the Stein kernel', () => {
    const cloud = withKernel(cloudOf([aboutZ(0.5), turned(identity(3), [2, 1], 1)]), 1);
    const stein = new SteinKernel(cloud, scoresOf(vmf(SKEWED), cloud));
    // The paper's kernel is e³ times ours.
    expect(Math.exp(3) * stein.between(0, 1)).toBeCloseTo(-14.340224, 5);
    expect(Math.exp(3) * stein.between(0, 0)).toBeCloseTo(151.598698, 5);
    expect(Math.exp(3) * stein.between(1, 1)).toBeCloseTo(166.217555, 5);
  });

  it('recovers a skewed matrix from weighted nodes', async () => {
    expect(distance(matrixIn(await fitted(weightedSpiral(SKEWED, 1500))), SKEWED)).toBeLessThan(0.1);
  });

  it('recovers a concentrated distribution, which three times the mean misses by 4, with honest intervals', async () => {
    const truth = diagonal(5);
    const fits = await Promise.all([1, 2, 3, 4, 5, 6].map((seed) => fitted(cloudOf(drawn(vmf(truth), 500, seed)))));
    expect(mean(fits.map((fit) => distance(matrixIn(fit), truth)))).toBeLessThan(2);
    expect(mean(fits.map((fit) => coverage(matrixIn(fit), truth, fit.covariance)))).toBeGreaterThan(0.85);
  });

  it('recovers the mode and concentration of a Riemannian normal', async () => {
    const truth: NormalLaw = { family: 'riemannian-normal', mode: [...aboutZ(1)], concentration: 4 };
    const { mode, concentration } = (await fitted(cloudOf(drawn(truth, 500, 1)), truth)).at() as NormalLaw;
    expect(Math.abs(concentration - 4)).toBeLessThan(0.6);
    expect(geodesic(Float64Array.from(mode), aboutZ(1)).angle).toBeLessThan(0.08);
  });

  it('names the row that is no rotation', async () => {
    const records = Array.from({ length: 12 }, (_, row) => ({ w: row === 4 ? 2 : 1, x: 0, y: 0, z: 0 }));
    await expect(fitRecords(records, { method: 'lie-mksde' })).rejects.toThrow(/^Row 5: .*length 2\.0000, not 1/);
  });
});

describe('lie-ksd-test', () => {
  it("has the paper's critical value on Cayley data", async () => {
    const cloud = cloudOf(cayley(0.5, 500, 1));
    const { criticalValues } = await tested(cloud, await fitted(cloud), false);
    expect(Math.abs((Math.exp(3) * criticalValues.q95) / 83.21 - 1)).toBeLessThan(0.1);
  });

  it('keeps a true family, and rejects it for two clusters', async () => {
    const points = drawn(vmf(diagonal(5)), 200, 1);
    const [one, two] = [cloudOf(points), cloudOf(withSomeTurned(points, 2))];
    expect((await tested(one, await fitted(one), true)).pValue).toBeGreaterThan(0.05);
    expect((await tested(two, await fitted(two), true)).pValue).toBeLessThan(0.01);
  });
});

describe('lie-ksd-em', () => {
  it('finds the distribution behind noise, which a plain fit misses', async () => {
    const truth = diagonal(2, 1, 0.5);
    const points = withNoise(drawn(vmf(truth), 1000, 1), 2, 1);
    const [{ matrix }] = (await mixed(points, { noiseConcentration: 2, components: 1, steps: 12, nodes: 500 })).at();
    expect(distance(matrix, truth)).toBeLessThan(0.6);
    expect(distance(matrixIn(await fitted(cloudOf(points))), truth)).toBeGreaterThan(0.8);
  });
});

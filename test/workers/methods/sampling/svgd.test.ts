import { describe, expect, it } from 'vitest';
import { standardNormals } from '../../../../workers/methods/sampling/frame/frame.ts';
import { balanceOf, balanceWarnings } from '../../../../workers/methods/sampling/stein/balance.ts';
import { rbfPush, snapshotOf, steinDirection } from '../../../../workers/methods/sampling/stein/direction.ts';
import { pushOf } from '../../../../workers/methods/sampling/stein/pushes.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { blobs, edged, logGammas, momentsOf, standard } from './densities.ts';
import { runSampler } from './harness.ts';

/** Plain steps of 0.5 towards a standard Gaussian, with h = g med² / log N. Gives the mean variance of a coordinate. */
function settledVariance({ count, dimension, g, c, steps }) {
  const positions = standardNormals(new Random(1), count * dimension);
  const scores = positions.slice();
  for (let step = 0; step < steps; step++) {
    for (let at = 0; at < scores.length; at++) scores[at] = -positions[at];
    const direction = steinDirection(
      snapshotOf({ dimension, positions, scores }, (2 * g) / Math.log(count)),
      rbfPush,
      c,
    );
    for (let at = 0; at < scores.length; at++) positions[at] += 0.5 * direction[at];
  }
  const variances = Array.from({ length: dimension }, (_, axis) => momentsOf(positions, dimension, axis).variance);
  return (mean(variances) * count) / (count - 1);
}

describe('the Stein direction', () => {
  it.each([
    [1, 1],
    [0.5, 10],
  ])('settles on the simplex of the closed form, with g = %d and c = %d', (g, c) => {
    const kernel = 20 ** (-1 / (2 * g));
    const expected = (c * kernel * 20 * Math.log(20)) / (2 * g * 100 * (1 - kernel));
    expect(settledVariance({ count: 20, dimension: 100, g, c, steps: 800 }) / expected).toBeCloseTo(1, 6);
  });

  it.each([1, 2, 4])('multiplies the variance of many particles by a factor of %d on the repulsion', (c) => {
    expect(Math.abs(settledVariance({ count: 100, dimension: 1, g: 1, c, steps: 100 * c }) / c - 1)).toBeLessThan(0.03);
  });

  const h = 0.7;
  it.each([
    ['scaled-rbf', (u) => Math.exp(-u / (2 * h))],
    ['wide-rbf', (u) => Math.exp(-u / (6 * h))],
    ['inverse-multiquadric', (u) => (1 + u / (2 * h)) ** -0.5],
    ['inverse-quadratic', (u) => 1 / (1 + u / (2 * h))],
    ['inverse-log', (u) => 1 / (h ** -2 + Math.log(1 + u))],
    ['laplace', (u) => Math.exp(-Math.sqrt(u) / h)],
  ] as const)('pushes by the slope of the %s kernel', (name, kernel) => {
    const slope = (kernel(1.3 + 1e-5) - kernel(1.3 - 1e-5)) / 2e-5;
    expect(pushOf(name, 3)(1.3, 2 * h, Math.exp(-1.3 / (2 * h)))).toBeCloseTo(-2 * slope, 7);
  });
});

describe('svgd', () => {
  const quick = { particles: 40, steps: 80 };

  it('finds the mean of a skewed density, which the Gaussian at its mode misses', async () => {
    const { positions, warnings } = await runSampler('svgd', logGammas(2, 2), quick);
    // The digamma and trigamma functions at 2. The mode is at 0.693.
    expect(momentsOf(positions, 2).mean).toBeCloseTo(0.4228, 1);
    expect(Math.abs(momentsOf(positions, 2).variance / 0.6449 - 1)).toBeLessThan(0.15);
    expect(warnings).toEqual([]);
  });

  it('is hybrid-svgd with a factor of 1', async () => {
    const hybrid = await runSampler('hybrid-svgd', logGammas(2, 2), { ...quick, repulsionScale: 1 });
    expect(hybrid.positions).toEqual((await runSampler('svgd', logGammas(2, 2), quick)).positions);
  });

  it('measures its collapse in many dimensions, which a fitted repulsion undoes', async () => {
    const options = { particles: 10, steps: 150, scale: 1 };
    const varianceOf = ({ positions }) => mean(positions.map((value) => value * value));
    const plain = await runSampler('svgd', standard(40), options);
    expect(varianceOf(plain)).toBeLessThan(0.2);
    expect(plain.diagnostics.spreadRatio).toBeCloseTo(varianceOf(plain), 2);
    expect(plain.warnings).toEqual([expect.stringContaining('too narrow')]);
    expect(varianceOf(await runSampler('hybrid-svgd', standard(40), options))).toBeCloseTo(1, 1);
  });

  it('warns that a repulsion by growth is too strong for few dimensions', async () => {
    const { diagnostics, warnings } = await runSampler('hybrid-svgd', standard(4), { ...quick, growth: 'sqrt' });
    expect(diagnostics.spreadRatio).toBeGreaterThan(1.7);
    expect(warnings).toEqual([expect.stringContaining('too wide')]);
  });

  it('fills separate modes by their mass, and says how', async () => {
    const target = blobs([
      { weight: 0.25, mean: [-8], variance: 0.25 },
      { weight: 0.75, mean: [8], variance: 1 },
    ]);
    const { positions, warnings } = await runSampler('svgd', target, quick);
    expect(positions.filter((value) => value > 0)).toHaveLength(30);
    expect(momentsOf(positions.filter((value) => value < 0)).variance).toBeCloseTo(0.25, 1);
    expect(warnings).toEqual([expect.stringContaining('separate modes')]);
  });

  it('keeps to the support, and warns of its edge', async () => {
    const { positions, warnings } = await runSampler('svgd', edged, quick);
    expect(Math.min(...positions)).toBeGreaterThan(0);
    expect(warnings).toContainEqual(expect.stringContaining('edge'));
  });
});

describe("Stein's identity", () => {
  const normals = standardNormals(new Random(2), 2000);
  it.each([
    ['off centre', normals.map((value) => value + 0.5)],
    ['too far out', normals.map((value, draw) => (draw < 10 ? 10 * (-1) ** draw : value * Math.SQRT1_2))],
  ])('shows draws of the right variance that are %s', (fault, positions) => {
    const balance = balanceOf([{ dimension: 1, positions, scores: positions.map((value) => -value) }]);
    expect(balanceWarnings(balance, '')).toEqual([expect.stringContaining(fault)]);
  });
});

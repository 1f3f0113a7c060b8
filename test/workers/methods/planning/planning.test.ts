import { describe, expect, it } from 'vitest';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { coresetKernel, residualKernel, thinRows } from '../../../../workers/methods/planning/coreset.ts';
import { crossEntropy } from '../../../../workers/methods/planning/cross-entropy.ts';
import { networkBasis, networkLoss } from '../../../../workers/methods/planning/network-basis.ts';
import { momentsOf, posteriorsOf, varianceAt } from '../../../../workers/methods/planning/regression.ts';
import { drawWorld } from '../../../../workers/methods/planning/rollout.ts';
import { spaceOf } from '../../../../workers/methods/planning/space.ts';
import { thinAtOnce } from '../../../../workers/methods/thinning/thin.ts';
import { dot } from '../../../../workers/numeric/linear-algebra.ts';
import { finish } from '../../../../workers/numeric/minimise.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { takeRows } from '../../../../workers/numeric/rows.ts';
import { covariance, mean } from '../../../../workers/numeric/statistics.ts';

const vector = (...values: number[]) => Float64Array.from(values);

/** A row is an action and its reward. The features are the action over its `scale`, its higher powers, and 1. */
function polynomial(degree: number, scale = 1) {
  const features = new Float64Array(degree + 1).fill(1);
  return {
    space: spaceOf([], { lower: vector(-1), upper: vector(1) }),
    size: degree + 1,
    at(point) {
      for (let power = 0; power < degree; power++) features[power] = point[0] * (power ? features[power - 1] : 1);
      features[0] /= scale;
      return features;
    },
  };
}

function posteriorOf(features, rows: Float64Array, noise: number, prior: number) {
  const scaling = { centres: vector(0), scales: vector(1) };
  const priorVariances = new Float64Array(features.size).fill(prior);
  const moments = finish(momentsOf(features, scaling, rows));
  return posteriorsOf({ ...scaling, ...moments, priorVariances, noises: vector(noise) })[0];
}

describe('a line through three points', () => {
  // ZᵀZ / 0.5 + I = [[11, 6], [6, 7]], whose determinant is 41, and Zᵀy / 0.5 = [22, 16].
  const posterior = posteriorOf(polynomial(1), vector(0, 1, 1, 3, 2, 4), 0.5, 1);

  it('has the conjugate posterior', () => {
    expect([...posterior.mean]).toEqual([58 / 41, 44 / 41].map((exact) => expect.closeTo(exact, 8)));
    const variances = [vector(1, 0), vector(0, 1), vector(1, 1)].map((point) => varianceAt(posterior, point));
    expect(variances).toEqual([7 / 41, 11 / 41, 6 / 41].map((exact) => expect.closeTo(exact, 8)));
  });

  it('is drawn with that covariance', () => {
    const random = new Random('lines');
    const draws = Array.from({ length: 4000 }, () => drawWorld({ changes: [], reward: posterior }, random).reward);
    const [slopes, intercepts] = [0, 1].map((weight) => draws.map((draw) => draw[weight]));
    expect(mean(slopes)).toBeCloseTo(58 / 41, 1);
    expect(Math.abs(covariance(slopes, slopes) - 7 / 41)).toBeLessThan(0.015);
    expect(Math.abs(covariance(slopes, intercepts) + 6 / 41)).toBeLessThan(0.015);
  });
});

describe('the coreset', () => {
  it('has the Stein kernel of the inverse multiquadric on its residuals', () => {
    const [first, second] = [vector(0, 0), vector(1, 2)].map((residuals) => ({ inputs: vector(), residuals }));
    expect(residualKernel(first, second, 1)).toBeCloseTo(-0.3742276, 6);
    expect([first, second].map((row) => residualKernel(row, row, 1))).toEqual([2, 7]);
  });

  it('keeps a share of a remote cluster, and a running discrepancy that equals a fresh sum', () => {
    const random = new Random('cluster');
    const count = 400;
    const matrix = coresetKernel(
      Array.from({ length: count }, (_, row) => ({
        inputs: vector(row < 20 ? 4 + 0.1 * random.normal() : 0.5 * random.normal()),
        residuals: vector(random.normal()),
      })),
    );
    const kernel = (first, second) => matrix[first * count + second];
    const { kept, squaredAfter } = thinAtOnce({ count, kernel, size: 80, tolerance: 1 });
    const entries = [...kept].flatMap((first) => [...kept].map((second) => kernel(first, second)));
    expect(squaredAfter).toBeCloseTo(mean(entries), 8);
    expect(Math.abs(kept.filter((row) => row < 20).length - 4)).toBeLessThanOrEqual(2);
  });

  it('fits a curve more like all the rows do than a random subset does', async () => {
    const features = polynomial(5, Math.sqrt(1 / 3));
    const curveOf = (rows) => posteriorOf(features, rows, 0.01, 100);
    const grid = Array.from({ length: 101 }, (_, node) => features.at([node / 50 - 1]).slice());
    const gaps = { coreset: [], subset: [] };
    for (let run = 0; run < 10; run++) {
      const random = new Random('curve', run);
      const points = Array.from({ length: 1000 }, () => 2 * random.uniform() - 1);
      const rows = Float64Array.from(points.flatMap((x) => [x, Math.sin(3 * x) + 0.1 * random.normal()]));
      const whole = curveOf(rows);
      const gapOf = ({ mean: weights }) =>
        Math.sqrt(mean(grid.map((at) => (dot(weights, at) - dot(whole.mean, at)) ** 2)));
      const { kept } = await thinRows(features, [whole], rows, { size: 100, tolerance: 1 }, createDriver({ seed: 1 }));
      expect(kept).toHaveLength(2 * 100);
      gaps.coreset.push(gapOf(curveOf(kept)));
      gaps.subset.push(gapOf(curveOf(takeRows(rows, 2, random.permutation(1000).subarray(0, 100)))));
    }
    expect(mean(gaps.coreset)).toBeLessThan(0.022);
    expect(mean(gaps.subset)).toBeGreaterThan(0.022);
  });
});

it("gives the network's loss the gradient of finite differences", () => {
  const random = new Random('network');
  const shape = { inputs: 2, hidden: [3, 2], outputs: 2 };
  const weights = networkBasis(shape, 1).start(random);
  const [inputs, targets] = [0, 1].map(() => Float64Array.from(random.normals(10)));
  const lossAt = (point) => finish(networkLoss(shape, point, inputs, targets));
  const moved = (index, step) => lossAt(weights.map((weight, at) => weight + (at === index ? step : 0))).value;
  for (const [index, slope] of lossAt(weights).gradient.entries())
    expect(slope).toBeCloseTo((moved(index, 1e-6) - moved(index, -1e-6)) / 2e-6, 6);
});

it('finds the best plan within the bounds, and ranks last a plan with no finite return', () => {
  const wanted = [0.5, -3, 0.2];
  const returnOf = (plan) => (plan[2] > 0.6 ? Number.NaN : -mean(wanted.map((best, step) => (plan[step] - best) ** 2)));
  const bounds = { lower: vector(-1, -1, -1), upper: vector(1, 1, 1) };
  const search = { bounds, actions: 1, population: 200, elites: 20, iterations: 12 };
  const plan = crossEntropy(returnOf, vector(0, 0, 0.9), search, new Random('plan'));
  expect([...plan]).toEqual([0.5, -1, 0.2].map((best) => expect.closeTo(best, 1)));
});

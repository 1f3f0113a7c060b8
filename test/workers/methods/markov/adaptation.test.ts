import { describe, expect, it } from 'vitest';
import { locate, PhasePoint } from '../../../../workers/methods/markov/leapfrog.ts';
import { unitMetric } from '../../../../workers/methods/markov/metric.ts';
import { fitDense, fitDiagonal, stiffness } from '../../../../workers/methods/markov/metric-fit.ts';
import { windowBounds } from '../../../../workers/methods/markov/metric-windows.ts';
import { covarianceOf, noMoments, observe, pooled, variancesOf } from '../../../../workers/methods/markov/moments.ts';
import {
  searchStepSize,
  settledStepSize,
  startDualAverage,
  updateDualAverage,
} from '../../../../workers/methods/markov/step-size.ts';
import { evaluate } from '../../../../workers/methods/markov/stretch.ts';
import { gram } from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { chained, described } from '../sampling/densities.ts';

const STDS = [100, 0.01, 3];
const CORRELATED = chained([5, -1, 0], STDS, 0.9);
const near = (values, digits = 9) => [...values].map((value) => expect.closeTo(value, digits));

function sampleAt(target, points) {
  const sample = { positions: noMoments(target.dimension, true), gradients: noMoments(target.dimension, true) };
  for (const point of points) {
    const gradient = new Float64Array(target.dimension);
    target.logDensity(point, gradient);
    observe(sample.positions, point);
    observe(sample.gradients, gradient);
  }
  return sample;
}

/** They are nothing like draws from the target. */
function strayPoints(count) {
  const random = new Random(1);
  return Array.from({ length: count }, () => Float64Array.from(STDS, (std) => std * (7 + random.normal())));
}

describe('moments', () => {
  it.each([true, false])('pools two sets far from the origin (dense: %s)', (isDense) => {
    const [first, second] = [noMoments(2, isDense), noMoments(2, isDense)];
    for (const x of [1, 2, 3, 4, 5]) observe(x < 3 ? first : second, Float64Array.of(1e6 + x, -2 * x));
    const both = pooled(first, second, 2);
    expect([...both.subarray(0, 3)]).toEqual(near([5, 1e6 + 3, -6]));
    expect([...variancesOf(both, 2)]).toEqual(near([2, 8]));
    if (isDense) expect([...covarianceOf(both, Float64Array.of(1, 0.5))]).toEqual(near([2, -2, -2, 2]));
  });
});

describe('the fit of a metric', () => {
  it('finds the scales of an uncorrelated Gaussian from any two points', () => {
    const scales = fitDiagonal(sampleAt(chained([5, -1, 0], STDS), strayPoints(2)), unitMetric(3), 3);
    expect([...scales].map((scale, axis) => scale / STDS[axis])).toEqual(near([1, 1, 1]));
  });

  it('finds the covariance of a Gaussian from a few stray points, where their own covariance is no guide', () => {
    const sample = sampleAt(CORRELATED, strayPoints(8));
    const diagonal = fitDiagonal(sample, unitMetric(3), 3);
    const dense = fitDense(sample, diagonal);
    const correlations = gram(dense, 3).map((entry, index) => entry / STDS[index % 3] / STDS[Math.floor(index / 3)]);
    expect([...correlations]).toEqual(near([1, 0.9, 0.81, 0.9, 1, 0.9, 0.81, 0.9, 1], 3));
  });

  it('measures stiffness as the ratio of the widest scale to the narrowest', () => {
    const corners = [-1, 1].flatMap((x) => [-1, 1].map((y) => Float64Array.of(10 * x, 2 * y)));
    const sample = sampleAt(chained([0, 0], [10, 2]), corners);
    expect(stiffness(sample, unitMetric(2), 2)).toBeCloseTo(5);
    expect(stiffness(sample, Float64Array.of(10, 0, 0, 2), 2)).toBeCloseTo(1);
  });

  it('stays finite where the density is flat, and widens a coordinate that has not moved', () => {
    const sample = sampleAt(
      described(2, () => 0),
      [Float64Array.of(-1, 4), Float64Array.of(1, 4)],
    );
    expect([...fitDiagonal(sample, Float64Array.of(1, 0.5), 2)]).toEqual([10, 5]);
  });

  it('fills the warm-up with windows that grow', () => {
    expect(windowBounds(9)).toEqual([0]);
    expect(windowBounds(10)).toEqual([0, 10]);
    expect(windowBounds(100)).toEqual([0, 10, 24, 44, 100]);
  });
});

describe('the leapfrog', () => {
  const metric = Float64Array.of(80, 0, 0, 0.007, 0.004, 0, 2, 1, 1);

  async function pointAfter(...legs) {
    const point = new PhasePoint(3);
    point.launch((await evaluate(locate(Float64Array.of(50, -1, 1)), CORRELATED)).result, metric, new Random(1));
    for (const [steps, size] of legs) {
      for (let step = 0; step < steps; step++) {
        point.beginStep(metric, size);
        point.logDensity = CORRELATED.logDensity(point.position, point.gradient);
        point.endStep(metric, size);
      }
    }
    return point;
  }

  it('retraces its steps', async () => {
    expect([...(await pointAfter([9, 0.3], [9, -0.3])).position]).toEqual(near([50, -1, 1]));
  });

  it('errs in the energy by the square of the step', async () => {
    const [start, coarse, fine] = await Promise.all([pointAfter(), pointAfter([50, 0.02]), pointAfter([100, 0.01])]);
    expect((coarse.energy() - start.energy()) / (fine.energy() - start.energy())).toBeCloseTo(4, 1);
  });
});

describe('the step size', () => {
  it.each([1e-6, 1e4])('is found on a scale of %d', async (std) => {
    const target = chained(Array(10).fill(0), Array(10).fill(std));
    const { result: location } = await evaluate(locate(new Float64Array(10)), target);
    const { result } = await evaluate(searchStepSize(location, unitMetric(10), new Random(1)), target);
    expect(Math.abs(Math.log(result / std))).toBeLessThan(Math.log(4));
  });

  it('settles where the acceptance is as wanted', () => {
    const average = startDualAverage(5);
    for (let update = 0, size = 5; update < 2000; update++) size = updateDualAverage(average, 0.8 - Math.exp(-size));
    expect(settledStepSize(average)).toBeCloseTo(-Math.log(0.8), 1);
  });
});

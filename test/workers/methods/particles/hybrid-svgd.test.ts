import { describe, expect, it } from 'vitest';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { functionalRule } from '../../../../workers/methods/particles/functional-kernel.ts';
import { hybridDirection } from '../../../../workers/methods/particles/hybrid-kernels.ts';
import { medianBandwidth } from '../../../../workers/methods/particles/stein-kernels.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { mean, sum, variance } from '../../../../workers/numeric/statistics.ts';
import { expectClose } from '../../engine/support.ts';
import { fitMethod } from '../harness.ts';
import { accuracyOfCnn, SMALL_JOB, walk, wholeBatches } from './stein-support.ts';

const standardNormal = (x) => tf.mul(tf.sum(tf.square(x), 1), -0.5);
const hybrid = (kernel) => (parts) =>
  parts.compileField(hybridDirection({ repulsion: 'scaled-rbf', growth: 'sqrt', ...kernel }, parts.weightCount));

function scatter(count, dimension, std = 1) {
  const random = new Random('scatter');
  return Array.from({ length: count }, () => [...random.normals(dimension, std)]);
}

/** The sample variance of a coordinate, averaged over all. */
function meanVariance(positions, dimension) {
  const count = positions.length / dimension;
  const variances = Array.from({ length: dimension }, (_, axis) => variance(takeColumn(positions, dimension, axis)));
  return (mean(variances) * count) / (count - 1);
}

describe('on a standard normal', () => {
  /** The paper's h is `g` times the median rule, and a bandwidth is 2h. */
  async function settledVariance(count, dimension, g, kernel, steps) {
    const bandwidthOf = (distances) => 2 * g * medianBandwidth(distances, count);
    const settings = { logDensity: standardNormal, rule: hybrid(kernel), bandwidthOf, stepSize: 0.5, steps };
    return meanVariance(await walk(scatter(count, dimension), settings), dimension);
  }

  it.each([
    [1, 1],
    [1, undefined],
    [0.5, 1],
    [0.5, undefined],
  ])('20 particles in 100 dimensions settle on the simplex of the closed form (g %d, scale %s)', async (g, scale) => {
    const kernel = 20 ** (-1 / (2 * g));
    const exact = ((scale ?? Math.sqrt(100)) * kernel * 20 * Math.log(20)) / (2 * g * 100 * (1 - kernel));
    expect((await settledVariance(20, 100, g, { repulsionScale: scale }, 600)) / exact).toBeCloseTo(1, 4);
  });

  it.each([1, 2, 4])('100 particles in one dimension have a variance of the scale, %d', async (repulsionScale) => {
    const found = await settledVariance(100, 1, 1, { repulsionScale }, 250);
    expect(Math.abs(found / repulsionScale - 1)).toBeLessThan(0.03);
  });
});

describe('the repulsion is the mean slope of its kernel, by central differences', () => {
  const DIMENSION = 4;
  const start = scatter(3, DIMENSION, 0.7);
  const squared = (x, y) => sum(x.map((value, axis) => (value - y[axis]) ** 2));
  const halfBandwidth = (points) =>
    medianBandwidth(Float32Array.from(points.flatMap((x) => points.map((y) => squared(x, y)))), points.length) / 2;

  async function expectSlopesOf(kernel, rule, settings = {}) {
    const nudged = (y, axis, by) => y.with(axis, y[axis] + by);
    const slope = (x, y, axis) => (kernel(x, nudged(y, axis, 1e-6)) - kernel(x, nudged(y, axis, -1e-6))) / 2e-6;
    const expected = start.flatMap((x) => x.map((value, axis) => value + mean(start.map((y) => slope(x, y, axis)))));
    // A flat density leaves only the repulsion.
    const logDensity = (x) => tf.mul(tf.sum(x, 1), 0);
    expectClose(await walk(start, { logDensity, rule, ...settings }), expected, 1e-6);
  }

  const h = halfBandwidth(start);
  it.each([
    ['scaled-rbf', 'sqrt', (u) => Math.sqrt(DIMENSION) * Math.exp(-u / (2 * h))],
    ['scaled-rbf', 'log', (u) => Math.log(DIMENSION) * Math.exp(-u / (2 * h))],
    ['wide-rbf', 'sqrt', (u) => Math.exp(-u / (2 * Math.sqrt(DIMENSION) * h))],
    ['inverse-multiquadric', 'sqrt', (u) => (1 + u / (2 * h)) ** -0.5],
    ['inverse-quadratic', 'sqrt', (u) => 1 / (1 + u / (2 * h))],
    ['inverse-log', 'sqrt', (u) => 1 / (h ** -2 + Math.log(1 + u))],
    ['laplace', 'sqrt', (u) => Math.exp(-Math.sqrt(u) / h)],
  ])('%s (%s)', (repulsion, growth, kernel) =>
    expectSlopesOf((x, y) => kernel(squared(x, y)), hybrid({ repulsion, growth })),
  );

  it('functional', () => {
    const rows = scatter(5, DIMENSION);
    const outputs = (weights) => rows.map((row) => Math.tanh(sum(row.map((value, axis) => value * weights[axis]))));
    const forwardInTraining = (weights, inputs) =>
      tf.expandDims(tf.tanh(tf.matMul(weights, tf.squeeze(inputs, [0]), false, true)), 1);
    const width = halfBandwidth(start.map(outputs));
    const kernel = (x, y) =>
      mean(outputs(x).map((own, row) => Math.exp(-((own - outputs(y)[row]) ** 2) / (2 * width))));
    return expectSlopesOf(kernel, functionalRule({ forwardInTraining }, wholeBatches(rows, start.length), 1));
  });
});

describe('as a method', () => {
  const { problem, options } = SMALL_JOB;
  const plain = fitMethod('svgd', problem, options);

  it('is svgd at scale 1, to the bit', async () => {
    expect(await fitMethod('hybrid-svgd', problem, { ...options, repulsionScale: 1 })).toEqual(await plain);
  });

  it('keeps the weights further apart than svgd does, and reports their variance', async () => {
    const { posterior, insights } = await fitMethod('hybrid-svgd', problem, options);
    const { weights } = posterior.arrays;
    expect(insights.particles.variance).toBeCloseTo(meanVariance(weights, weights.length / options.particles), 5);
    expect(insights.particles.variance).toBeGreaterThan(1.5 * (await plain).insights.particles.variance);
  });

  it('trains a cnn with the functional kernel', async () => {
    expect(await accuracyOfCnn('hybrid-svgd', { repulsion: 'functional' })).toBeGreaterThan(0.9);
  });
});

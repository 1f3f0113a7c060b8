import { describe, expect, it } from 'vitest';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { flatRule } from '../../../../workers/methods/particles/fhbi.ts';
import { expectClose } from '../../engine/support.ts';
import { fitMethod } from '../harness.ts';
import { accuracyOfCnn, SMALL_JOB, walk } from './stein-support.ts';

/** The score is -(x₁, 4 x₂). */
const bowl = (x) => tf.mul(tf.sum(tf.mul(tf.square(x), [1, 4]), 1), -0.5);
const flat = (radius, perturbation = 'own') => flatRule({ radius, perturbation });

describe('one particle', () => {
  it('takes the step of sharpness-aware minimisation', async () => {
    expectClose(await walk([[1, 1]], { logDensity: bowl, rule: flat(0.1), stepSize: 0.1 }), [0.897575, 0.561194], 1e-6);
  });

  it('ends in its two-cycle at a constant rate', async () => {
    const logDensity = (x) => tf.mul(tf.sum(tf.square(x), 1), -0.5);
    const settings = { logDensity, rule: flat(0.1), stepSize: 0.1 };
    const [settled] = await walk([[1]], { ...settings, steps: 150 });
    const [next] = await walk([[settled]], settings);
    expectClose([Math.abs(settled), next], [(0.1 * 0.1) / (2 - 0.1), -settled], 1e-6);
  });
});

it.each([
  [0, 'own', [0.990873, -0.05136, -0.011398, 0.901902, -0.985174, -0.471424]],
  [0.1, 'own', [0.990331, -0.067947, -0.011695, 0.886159, -0.983784, -0.463765]],
  [0.1, 'pair', [0.990005, -0.070885, -0.012, 0.881178, -0.983153, -0.455845]],
])('moves three particles as float64 arithmetic does, at radius %d with %s steps', async (radius, kind, expected) => {
  const start = [
    [1, 0],
    [0, 1],
    [-1, -0.5],
  ];
  const settings = { logDensity: bowl, rule: flat(radius, kind), bandwidthOf: () => 2, stepSize: 0.1 };
  expectClose(await walk(start, settings), expected, 1e-6);
});

describe('in the valley ab = 1, whose curvature a² + b² is 2 at its flattest', () => {
  async function settle(rule, steps) {
    const start = [
      [3, 0.5],
      [0.5, 3],
      [-3, -0.5],
      [-0.5, -3],
    ];
    const logDensity = (x) => tf.mul(tf.sum(tf.squaredDifference(tf.mul(...tf.split(x, 2, 1)), 1), 1), -0.5);
    const ends = await walk(start, { logDensity, rule, bandwidthOf: () => 2 * 0.1 ** 2, stepSize: 0.2, steps });
    return start.map((_, particle) => ends.subarray(2 * particle, 2 * particle + 2));
  }

  it('stops where it lands with no radius, as SVGD does', async () => {
    for (const [a, b] of await settle(flat(0), 200)) expect(a * a + b * b).toBeCloseTo(8.968, 2);
  });

  it('goes on to the flattest point', async () => {
    for (const [a, b] of await settle(flat(0.1), 5000)) {
      expect(a * a + b * b).toBeLessThan(2.2);
      expect(Math.abs(a * b - 1)).toBeLessThan(0.02);
    }
  });
});

describe('as a method', () => {
  const { problem, options } = SMALL_JOB;
  const plain = fitMethod('svgd', problem, options);

  it('is svgd at radius 0, to the bit', async () => {
    expect(await fitMethod('fhbi', problem, { ...options, radius: 0 })).toEqual(await plain);
  });

  it('ends where the loss is flatter than svgd leaves it', async () => {
    const { insights } = await fitMethod('fhbi', problem, options);
    expect(insights.particles.sharpness).toBeLessThan(0.8 * (await plain).insights.particles.sharpness);
  });

  it('trains a cnn with the steps of each pair', async () => {
    expect(await accuracyOfCnn('fhbi', { perturbation: 'pair' })).toBeGreaterThan(0.9);
  });

  it('reports that a narrow kernel leaves the particles alone', async () => {
    const { insights } = await fitMethod('fhbi', problem, { ...options, steps: 5, bandwidth: 0.1 });
    expect(insights.particles.meanKernel).toBeLessThan(1e-6);
    expect((await plain).insights.particles.meanKernel).toBeGreaterThan(0.1);
  });
});

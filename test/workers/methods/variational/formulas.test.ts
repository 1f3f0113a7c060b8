import { describe, expect, it } from 'vitest';
import { openDevice } from '../../../../workers/engine/open-device.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { divergenceOf, klDivergence, widestStd } from '../../../../workers/methods/variational/divergences.ts';
import { rowLosses } from '../../../../workers/methods/variational/losses.ts';
import { gaussianLogDensity } from '../../../../workers/networks/log-densities.ts';
import { expectation, gaussHermite, gaussLegendre } from '../../../../workers/numeric/quadrature.ts';
import { runOnce } from '../../engine/support.ts';

const reference = await openDevice('reference');
const valuesOf = async (fn) => (await runOnce(reference, () => ({ values: fn() }), {}, {})).values;
const numberOf = async (fn) => (await valuesOf(fn))[0];
const gaussians = (means, stds) => ({ mean: tf.tensor(means), logStd: tf.log(stds) });

/** @param residuals [draws][rows] */
function gaussianLosses(loss, power, residuals, std) {
  const scale = tf.fill([1, 1, 1, 1], std);
  return rowLosses(loss, power, gaussianLogDensity(tf.tensor(residuals), tf.scalar(0), tf.scalar(std)), { scale });
}

describe('divergences', () => {
  it.each([
    ['kl', 1, 0.818147],
    ['renyi', 0.5, 1.246287],
    ['renyi', 2, 0.492384],
    ['alpha', 0.5, 1.07082],
    ['beta', 1.5, 0.362579],
    ['gamma', 1.5, 0.61886],
  ])('%s of order %d has its known value, and is 0 at the prior', async (type, order, expected) => {
    const divergence = divergenceOf(type, order);
    expect(await numberOf(() => divergence(gaussians([1], [0.5]), 1))).toBeCloseTo(expected, 5);
    expect(await numberOf(() => divergence(gaussians([0, 0], [3, 3]), 3))).toBeCloseTo(0, 5);
  });

  it.each(['renyi', 'alpha', 'beta', 'gamma'])('%s tends to the KL divergence', async (type) => {
    for (const order of [0.998, 1, 1.002]) {
      expect(await numberOf(() => divergenceOf(type, order)(gaussians([1], [0.5]), 1))).toBeCloseTo(0.818147, 2);
    }
  });

  it('multiplies the integrals of two weights that have different priors', async () => {
    const [means, stds, priorStds] = [
      [0.3, -1],
      [0.4, 0.7],
      [0.5, 2],
    ];
    const density = (x, mean, std) => Math.exp(-0.5 * ((x - mean) / std) ** 2) / (std * Math.sqrt(2 * Math.PI));
    const rule = gaussLegendre(200, -12, 12);
    const ofWeight = (a, b, j) =>
      24 * expectation(rule, (x) => density(x, means[j], stds[j]) ** a * density(x, 0, priorStds[j]) ** b);
    const integral = (a, b) => ofWeight(a, b, 0) * ofWeight(a, b, 1);
    const expected = integral(1.5, 0) / 0.75 + integral(0, 1.5) / 1.5 - integral(1, 0.5) / 0.5;
    const value = await numberOf(() => divergenceOf('beta', 1.5)(gaussians(means, stds), tf.tensor(priorStds)));
    expect(value).toBeCloseTo(expected, 5);
  });

  it.each([
    ['renyi', 2],
    ['gamma', 0.5],
  ])('%s of order %d is finite up to its widest posterior', async (type, order) => {
    const at = (share) =>
      numberOf(() => divergenceOf(type, order)(gaussians([0], [share * widestStd(type, order)]), 1));
    expect([await at(0.99), await at(1.01)].map(Number.isFinite)).toEqual([true, false]);
  });
});

describe('losses', () => {
  it.each([
    ['nll', 1.572365],
    ['beta', 0.831033],
    ['gamma', 1.39134],
  ])('%s has its known value, and is the log loss near a power of 1', async (loss, expected) => {
    expect(await numberOf(() => gaussianLosses(loss, 1.5, [[1]], Math.SQRT1_2))).toBeCloseTo(expected, 5);
    expect(await numberOf(() => gaussianLosses(loss, 1.001, [[1]], Math.SQRT1_2))).toBeCloseTo(1.572365, 2);
  });

  it.each(['beta', 'gamma'])('%s expects least of the true class probabilities', async (loss) => {
    const truth = [0.7, 0.2, 0.1];
    const expected = (probabilities) =>
      numberOf(() => {
        const logProbabilities = tf.log(tf.tensor(probabilities, [1, 3, 1]));
        const losses = rowLosses(loss, 1.5, tf.reshape(logProbabilities, [1, 3]), { logProbabilities });
        return tf.sum(tf.mul(losses, truth));
      });
    const least = await expected(truth);
    expect(await expected([0.72, 0.19, 0.09])).toBeGreaterThan(least);
    expect(await expected([0.68, 0.21, 0.11])).toBeGreaterThan(least);
  });

  it.each([
    ['nll', 1, 0.7619, 0.2182],
    ['beta', 1.05, 0.1839, 0.2443],
    ['gamma', 1.05, 0.1844, 0.2384],
    ['beta', 1.25, 0.0004, 0.2761],
    ['gamma', 1.25, 0.0004, 0.2403],
  ])('%s of power %d has its known optimum for a mean with two outliers', async (loss, power, mean, std) => {
    const targets = [...Array.from({ length: 18 }, (_, index) => (2 * index) / 17 - 1), 8, 8];
    const { nodes, weights } = gaussHermite(16);
    const objective = (m, s) =>
      numberOf(() => {
        const residuals = Array.from(nodes, (node) => targets.map((y) => y - m - s * node));
        const expected = tf.sum(tf.mul(tf.sum(gaussianLosses(loss, power, residuals, 1), 1), [...weights]));
        return tf.add(expected, klDivergence(gaussians([m], [s]), 1));
      });
    const least = await objective(mean, std);
    for (const step of [-0.004, 0.004]) {
      expect(await objective(mean + step, std)).toBeGreaterThan(least);
      expect(await objective(mean, std + step)).toBeGreaterThan(least);
    }
  });
});

import { describe, expect, it } from 'vitest';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { compileSteinFlow, follow } from '../../../../workers/methods/particles/stein-flow.ts';
import { attraction, medianBandwidth, steinDirection } from '../../../../workers/methods/particles/stein-kernels.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { covariance, mean, sum } from '../../../../workers/numeric/statistics.ts';
import { adamCoefficients, oneCycle, startAdam } from '../../../../workers/particles/adam.ts';
import { Batches } from '../../../../workers/particles/batches.ts';
import { Placement } from '../../../../workers/particles/placement.ts';
import { expectClose, runOnce } from '../../engine/support.ts';
import { cpu } from '../harness.ts';

// y = slope x + intercept, with unit noise and a standard normal prior. x is off centre, so the two are correlated.
const ROWS = 12;
const random = new Random('conjugate');
const xs = random.normals(ROWS).map((x) => x + 1);
const ys = xs.map((x) => 1.5 * x - 1 + random.normal());
const dot = (a, b) => sum(Array.from(a, (value: number, index) => value * b[index]));
const precision = [dot(xs, xs) + 1, sum(xs), ROWS + 1];
const evidence = [dot(xs, ys), sum(ys)];
const score = ([slope, intercept]) => [
  evidence[0] - precision[0] * slope - precision[1] * intercept,
  evidence[1] - precision[1] * slope - precision[2] * intercept,
];

function logPosterior(weights, { inputs, observed }) {
  const [slope, intercept] = tf.split(tf.expandDims(weights, 2), 2, 1);
  const errors = tf.sub(tf.add(tf.mul(slope, inputs), intercept), observed);
  return tf.mul(tf.add(tf.sum(tf.square(errors), [1, 2]), tf.sum(tf.square(weights), 1)), -0.5);
}

/** The particles after each update. */
async function flow({ count, updates, learningRate, largestBlock = count, direction = steinDirection }) {
  const ranges = new Array(count).fill({ first: 0, length: ROWS });
  const examples = { rows: ROWS, inputs: xs, observed: ys };
  const batches = new Batches(examples, Int32Array.from(xs.keys()), ranges, ROWS, new Random(1));
  const placement = new Placement({ count, devices: [cpu], blockSize: largestBlock });
  const stein = await compileSteinFlow({
    placement,
    device: cpu,
    weightCount: 2,
    batches,
    logPosterior,
    rule: follow(direction),
  });
  const state = startAdam(new Random('start').normals(2 * count));
  const path = [state.weights.slice()];
  for (let update = 0; update < updates; update++) {
    await stein.update(state, update, adamCoefficients(update, learningRate(update)));
    path.push(state.weights.slice());
  }
  await stein.dispose();
  return path;
}

it('moves one particle as Adam would up the log posterior, step for step', async () => {
  const [start, ...path] = await flow({ count: 1, updates: 40, learningRate: () => 0.05 });
  const [position, first, second] = [[...start], [0, 0], [0, 0]];
  for (const [index, actual] of path.entries()) {
    for (const [axis, gradient] of score(position).entries()) {
      first[axis] = 0.9 * first[axis] + 0.1 * gradient;
      second[axis] = 0.99 * second[axis] + 0.01 * gradient ** 2;
      const unbiased = first[axis] / (1 - 0.9 ** (index + 1));
      position[axis] += (0.05 * unbiased) / Math.sqrt(second[axis] / (1 - 0.99 ** (index + 1)));
    }
    expectClose(actual, position, 1e-5);
  }
});

describe('100 particles on a conjugate regression', () => {
  const determinant = precision[0] * precision[2] - precision[1] ** 2;
  const exact = [precision[2], -precision[1], precision[0]].map((value) => value / determinant);
  const exactMean = [dot(exact.slice(0, 2), evidence), dot(exact.slice(1), evidence)];

  async function settle(direction) {
    const path = await flow({ count: 100, updates: 600, learningRate: oneCycle(0.1, 600), direction });
    const [slopes, intercepts] = [0, 1].map((column) => takeColumn(path.at(-1), 2, column));
    const found = [covariance(slopes, slopes), covariance(slopes, intercepts), covariance(intercepts, intercepts)];
    return { means: [mean(slopes), mean(intercepts)], ratios: found.map((value, index) => value / exact[index]) };
  }

  it('recover the exact mean, and the covariance within 20%', async () => {
    const { means, ratios } = await settle(steinDirection);
    expectClose(means, exactMean, 0.005);
    for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.2);
  });

  it('collapse without the repulsion', async () => {
    const { ratios } = await settle(attraction);
    for (const ratio of ratios) expect(Math.abs(ratio)).toBeLessThan(0.05);
  });
});

it('follows the same path however the particles are cut into blocks', async () => {
  const settings = { count: 7, updates: 20, learningRate: () => 0.05 };
  expectClose((await flow({ ...settings, largestBlock: 3 })).at(-1), (await flow(settings)).at(-1), 1e-5);
});

it('gives two particles the direction that the formula does', async () => {
  const fn = () => ({
    direction: steinDirection({
      positions: tf.tensor([[0], [2]]),
      scores: tf.tensor([[1], [-3]]),
      distances: tf.tensor([0, 4, 4, 0], [2, 2]),
      bandwidth: tf.scalar(8),
    }),
  });
  const kernel = Math.exp(-4 / 8);
  const expected = [(1 + kernel * (-3 - 0.5)) / 2, (-3 + kernel * (1 + 0.5)) / 2];
  expectClose((await runOnce(cpu, fn, {}, {})).direction, expected, 1e-6);
});

it('sets the bandwidth to the median squared distance over log n', () => {
  expect(medianBandwidth(Float32Array.of(0, 1, 9, 1, 0, 4, 9, 4, 0), 3)).toBeCloseTo(4 / Math.log(3));
});

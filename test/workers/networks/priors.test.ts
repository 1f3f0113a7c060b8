import { describe, expect, it } from 'vitest';
import { completeOptions } from '../../../api/plugins/validation.ts';
import { GaussianPrior, Prior, priorOption } from '../../../shared/contracts/methods/priors.ts';
import { named } from '../../../shared/contracts/schema.ts';
import { valueAndGradients } from '../../../workers/engine/gradients.ts';
import { buildArchitecture } from '../../../workers/networks/architecture.ts';
import { logPrior, priorVariances } from '../../../workers/networks/priors.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { mean, sum } from '../../../workers/numeric/statistics.ts';
import { runOnce } from '../engine/support.ts';
import { cpu } from '../methods/harness.ts';

const matrix = (units, inputs) => ({
  parameters: [{ role: 'matrix', shape: [units, inputs] }],
  weightCount: units * inputs,
});

/** The compiled log density and its gradient, at each of some vectors of weights. */
function evaluate(prior, layout, points) {
  function both({ weights }) {
    const { value, gradients } = valueAndGradients((at) => logPrior(prior, layout, at), [weights]);
    return { value, score: gradients[0] };
  }
  const shape = [points.length / layout.weightCount, layout.weightCount];
  return runOnce(cpu, both, { weights: shape }, { weights: Float32Array.from(points) });
}

describe.each([
  { type: 'gaussian', means: [0.5, 2.5] },
  { type: 'laplace', means: [0.503, 4] },
  { type: 'student-t', means: [0.538, 4.169] },
  { type: 'ard', means: [0.538, 4.169] },
  { type: 'cauchy', means: [0.554, 4.563] },
  { type: 'horseshoe', means: [0.38, 4.579] },
])('$type', async ({ type, means }) => {
  // Even steps in asinh(100 w) resolve both a spike and a Cauchy's tails.
  const step = 0.01;
  const grid = Array.from({ length: 3200 }, (_, index) => Math.sinh((index - 1599.5) * step) / 100);
  const prior = { type, scale: 1 };
  const { value, score } = await evaluate(prior, matrix(1, 1), grid);
  const masses = grid.map((w, index) => Math.exp(value[index]) * Math.hypot(w, 0.01) * step);
  const integral = (fn) => sum(grid.map((w, index) => masses[index] * fn(w, index)));
  const likelihood = (y) => (w) => Math.exp(-((y - w) ** 2) / 2);

  it('is a density', () => {
    expect(integral(() => 1)).toBeCloseTo(type === 'horseshoe' ? 0.99 : 1, 3);
  });

  it.each([0, 1])('gives the known posterior mean after one observation, by density and by gradient', (index) => {
    const y = [1, 5][index];
    const posteriorMean = (fn) => integral((w, at) => fn(w, at) * likelihood(y)(w)) / integral(likelihood(y));
    const tolerance = type === 'horseshoe' ? 0.005 : 0.001;
    expect(Math.abs(posteriorMean((w) => w) - means[index])).toBeLessThan(tolerance);
    // The posterior's score has mean 0.
    expect(Math.abs(posteriorMean((_, at) => y + score[at]) - means[index])).toBeLessThan(2 * tolerance);
  });

  it('has a finite gradient at 0 and far out, at any scale', async () => {
    const { value, score } = await evaluate({ type, scale: 1e-6 }, matrix(1, 1), [0, 1e-30, 1e4]);
    expect([...value, ...score].every(Number.isFinite)).toBe(true);
    expect(score[2]).toBeLessThan(0);
  });
});

it('integrates out the variance that ard shares among the weights of an input', async () => {
  const [shape, rate] = [2, 0.5];
  const marginal = (weights) => {
    const variances = Array.from({ length: 2000 }, (_, index) => Math.exp(index / 100 - 10));
    const gaussians = (t) =>
      weights.reduce((p, w) => (p * Math.exp(-(w * w) / (2 * t))) / Math.sqrt(2 * Math.PI * t), 1);
    return sum(variances.map((t) => (gaussians(t) * (rate / t) ** shape * Math.exp(-rate / t)) / 100));
  };
  const prior = { type: 'ard', scale: Math.sqrt(rate / shape), degreesOfFreedom: 2 * shape };
  const { value } = await evaluate(prior, matrix(3, 2), [0.1, 2, -0.2, 1, 0.05, -3]);
  expect(value[0]).toBeCloseTo(Math.log(marginal([0.1, -0.2, 0.05]) * marginal([2, 1, -3])), 4);
});

it('keeps the variance of an output the same at any width, by the fan-in', () => {
  const random = new Random('widths');
  // Given the weights, over standard inputs: a ReLU halves the second moment, and cross terms have mean 0.
  function variance(type, width) {
    const layout = {
      parameters: [matrix(width, 4), matrix(1, width)].map((m) => m.parameters[0]),
      weightCount: 5 * width,
    };
    const moments = Array.from({ length: 10_000 / width }, () => {
      const squares = priorVariances({ type }, layout).map((each) => each * random.normal() ** 2);
      return sum(squares.subarray(0, 4 * width).map((square, index) => square * squares[4 * width + (index >> 2)])) / 2;
    });
    return mean(moments);
  }
  expect(Math.abs(variance('gaussian-fan-in', 1000) / variance('gaussian-fan-in', 10) - 1)).toBeLessThan(0.1);
  expect(Math.abs(variance('gaussian', 1000) / variance('gaussian', 10) / 100 - 1)).toBeLessThan(0.1);
});

it('gives biases a Gaussian, and the noise and the statistics of normalisation no prior', async () => {
  const normalization = { type: 'batch-norm' };
  const network = buildArchitecture({
    width: 4,
    hidden: [1],
    outputs: 2,
    shared: 1,
    activation: 'relu',
    normalization,
  });
  const variances = priorVariances({ type: 'gaussian-fan-in', scale: 3 }, network);
  expect([...variances]).toEqual([2.25, 2.25, 2.25, 2.25, 1, 1, 9, 1, Infinity, Infinity, Infinity]);
  const { score } = await evaluate({ type: 'laplace', scale: 0.25 }, network, new Array(11).fill(2));
  expect([...score]).toEqual([-4, -4, -4, -4, -2, -2, -4, -2, 0, 0, 0]);
});

describe('the option', () => {
  const complete = (choices, options) => {
    const schema = named('Options', { prior: priorOption(choices, { type: 'gaussian', scale: 2 }) });
    return completeOptions({ name: 'some', options: schema }, options);
  };

  it("defaults to the method's prior, and to the scale of the type that is named", () => {
    expect(complete(Prior, {})).toEqual({ prior: { type: 'gaussian', scale: 2 } });
    expect(complete(Prior, { prior: { type: 'horseshoe' } })).toEqual({ prior: { type: 'horseshoe', scale: 0.1 } });
  });

  it.each([
    [Prior, { type: 'horshoe' }, '"options.prior.type" cannot be "horshoe". Did you mean "horseshoe"?'],
    [GaussianPrior, { type: 'laplace' }, 'cannot be "laplace". Choose from "gaussian", "gaussian-fan-in".'],
    [Prior, { scale: 1 }, '"options.prior.type" must be one of "gaussian", '],
    [Prior, 'laplace', '"options.prior" must be an object, not "laplace".'],
    [Prior, { type: 'cauchy', scale: 0 }, '"options.prior.scale" must be at least 0.000001, not 0.'],
    [Prior, { type: 'laplace', degreesOfFreedom: 3 }, '"options.prior.degreesOfFreedom" when "type" is "laplace".'],
  ])('explains what is wrong with %$', (choices, prior, message) => {
    expect(() => complete(choices, { prior })).toThrow(message);
  });
});

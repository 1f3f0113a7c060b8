import { describe, expect, it } from 'vitest';
import { openDevice } from '../../../../workers/engine/open-device.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { stepOf } from '../../../../workers/methods/natural-gradient/diagonal.ts';
import { runningMean } from '../../../../workers/methods/natural-gradient/steps.ts';
import { fitMethod } from '../harness.ts';
import { conjugateRegression, exactPosterior, linearProblem, slopesOf } from '../variational/problems.ts';

const data = conjugateRegression();
const exact = exactPosterior(data);
const known = { noiseStd: data.noiseStd, prior: { type: 'gaussian', scale: 1 / data.unit }, warmupFraction: 0 };

async function fitConjugate(method, options) {
  const fit = await fitMethod(method, data.problem, { ...known, batchSize: 32, ...options });
  const { means, variances } = slopesOf(fit, 4);
  const errors = means.map((mean, input) => Math.abs(mean - exact.means[input]) / exact.stds[input]);
  const ratios = variances.map((variance, input) => variance / exact.meanFieldVariances[input]);
  return { fit, error: Math.max(...errors), least: Math.min(...ratios), most: Math.max(...ratios) };
}

describe('a diagonal natural gradient on a conjugate regression', () => {
  it('finds the best mean field and its bound with a sampled curvature', async () => {
    const { fit, error, least, most } = await fitConjugate('noisy-adam', {
      steps: 6000,
      curvatureDecay: 0.999,
      learningRate: 0.01,
    });
    expect(error).toBeLessThan(0.6);
    expect(least).toBeGreaterThan(0.9);
    expect(most).toBeLessThan(1.1);
    expect(fit.insights.evidence.type).toBe('lower-bound');
    expect(Math.abs(fit.insights.evidence.value - exact.meanFieldBound)).toBeLessThan(0.7);
    expect(fit.warnings).toEqual([]);
  });

  it.each([
    ['noisy-adam', 'sqrt'],
    ['vprop', 'sqrt'],
    ['vprop', 'natural'],
  ])("finds it with each row's own gradient, by %s and a %s step", async (method, precondition) => {
    const { error, least, most } = await fitConjugate(method, { steps: 1000, curvature: 'per-example', precondition });
    expect(error).toBeLessThan(0.6);
    expect(least).toBeGreaterThan(0.75);
    expect(most).toBeLessThan(1.35);
  });

  it.each(['noisy-adam', 'vprop'])("is far too wide with the batch's gradient, and %s says so", async (method) => {
    const { fit, least } = await fitConjugate(method, { steps: 400, curvature: 'gradient-magnitude' });
    expect(least).toBeGreaterThan(5);
    expect(fit.warnings).toEqual([expect.stringContaining('too large')]);
  });

  it('narrows by klWeight, not by extraDamping, and says that it is tempered', async () => {
    const options = { steps: 500, curvature: 'per-example', klWeight: 0.1, extraDamping: 10 };
    const { fit, least, most } = await fitConjugate('noisy-adam', options);
    expect(least).toBeGreaterThan(0.075);
    expect(most).toBeLessThan(0.135);
    expect(fit.insights.evidence.type).toBe('generalised');
    expect(fit.warnings).toEqual([expect.stringMatching(/tempers.*narrower/)]);
  });

  it.each(['noisy-adam', 'vprop'])('returns the weight of an input of zeros to its prior, by %s', async (method) => {
    const points = data.points.slice(0, 50).map(([first]) => [first, 0]);
    const { problem, unit } = linearProblem(points, data.targets.slice(0, 50), 1);
    const options = {
      steps: 500,
      prior: { type: 'gaussian', scale: 0.5 / unit },
      precondition: 'natural',
      learningRate: 0.02,
    };
    const { means, variances } = slopesOf(await fitMethod(method, problem, options), 2);
    expect(Math.abs(variances[1] / 0.25 - 1)).toBeLessThan(0.05);
    expect(Math.abs(means[1])).toBeLessThan(0.1);
  });
});

it('retraces RMSprop with no noise and no prior', async () => {
  const [rate, novelty] = [0.01, 0.1];
  const program = await (await openDevice('reference')).compile(
    ({ weights, squares }) => {
      const gradient = tf.mul(weights, [1, 5]);
      const fisher = runningMean(squares, tf.square(gradient), novelty);
      const step = stepOf(gradient, fisher, tf.scalar(0), 'sqrt', tf.scalar(rate));
      return { weights: tf.sub(weights, step), squares: fisher };
    },
    { weights: [2], squares: [2] },
  );
  let state = { weights: Float32Array.of(1, -0.5), squares: Float32Array.of(1, 1) };
  for (let step = 0; step < 20; step++) state = await program.run(state);

  for (const [place, [start, slope]] of [
    [1, 1],
    [-0.5, 5],
  ].entries()) {
    let [weight, square] = [start, 1];
    for (let step = 0; step < 20; step++) {
      square = 0.9 * square + 0.1 * (slope * weight) ** 2;
      weight -= (rate * slope * weight) / Math.sqrt(square);
    }
    expect(state.weights[place]).toBeCloseTo(weight, 6);
  }
});

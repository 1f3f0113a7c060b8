import { describe, expect, it } from 'vitest';
import { logSoftmax } from '../../../../workers/engine/functions.ts';
import { valueAndGradients } from '../../../../workers/engine/gradients.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import {
  bernoulliTrials,
  classLabels,
  gaussianMeans,
  gaussianScale,
  poissonCounts,
} from '../../../../workers/methods/priors/experiments.ts';
import { learnReferencePrior } from '../../../../workers/methods/priors/reference-prior.ts';
import { singleParameter } from '../../../../workers/methods/priors/subjects.ts';
import { sigmoid } from '../../../../workers/numeric/logarithms.ts';
import { normalQuantile } from '../../../../workers/numeric/normal.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { cpu } from '../harness.ts';

const logit = (p) => Math.log(p / (1 - p));
const quantiles = (count, inverse) => Array.from({ length: count }, (_, rank) => inverse((rank + 0.5) / count));

/** The mean of each output of `fn` over `repeats` sets of the experiment's variates. */
async function averaged(experiment, points, fn, repeats = 1) {
  const variates = Object.entries(experiment.variates(points.length));
  const shapes = Object.fromEntries(variates.map(([name, each]) => [name, each.shape ?? each]));
  const program = await cpu.compile(({ at, ...drawn }) => fn(at, drawn), { ...shapes, at: [points.length, 1] });
  const random = new Random(1);
  const totals = {};
  for (let repeat = 0; repeat < repeats; repeat++) {
    const inputs = { at: Float32Array.from(points) };
    for (const [name, each] of variates) {
      inputs[name] = random.normals(tf.util.sizeFromShape(shapes[name]));
      if (!Array.isArray(each)) each.fill(inputs[name], random);
    }
    for (const [name, values] of Object.entries(await program.run(inputs)))
      totals[name] = Array.from(values, (value, place) => (totals[name]?.[place] ?? 0) + value / repeats);
  }
  await program.dispose();
  return totals;
}

async function information(experiment, points, repeats) {
  return (await averaged(experiment, points, (at, drawn) => ({ value: experiment.information(at, drawn) }), repeats))
    .value[0];
}

function learn(subject, search = {}) {
  const context = { device: cpu, driver: createDriver({ seed: 1 }) };
  const usual = { objective: 'contrastive', family: 'gaussian', gradientDraws: 50 };
  return learnReferencePrior(subject, { ...usual, ...search }, context);
}

const probability = (sampleSize) => singleParameter('probability', { bounds: [0, 1], sampleSize, noiseStd: 1 });

function distanceFromJeffreys(logits) {
  const shares = Float64Array.from(logits, (x) => (2 / Math.PI) * Math.asin(Math.sqrt(sigmoid(x)))).sort();
  return Math.max(...shares.map((share, rank) => Math.abs(share - (rank + 0.5) / shares.length)));
}

describe('the information', () => {
  it.each([
    ['uniform', logit, 1.1472],
    ['Jeffreys', (p) => logit(Math.sin((Math.PI * p) / 2) ** 2), 1.3463],
    ['standard logit-normal', normalQuantile, 0.8093],
    ['best logit-normal', (p) => 4.35 * normalQuantile(p), 1.3833],
  ])('of 20 trials under the %s prior is that of quadrature', async (_, inverse, exact) => {
    expect(await information(bernoulliTrials(20), quantiles(2000, inverse))).toBeCloseTo(exact, 2);
  });

  it('of a Gaussian mean is near its closed form, and never beyond it', async () => {
    const ofSpread = (tau) => {
      const means = quantiles(50, (p) => tau * normalQuantile(p));
      return information(gaussianMeans(1), means, 200);
    };
    expect(await ofSpread(2)).toBeCloseTo(0.5 * Math.log(5), 1);
    expect(await ofSpread(100)).toBeLessThan(Math.min(Math.log(50), 0.5 * Math.log(1 + 100 ** 2)));
  });

  it('of a rate and of a scale tends to that of a Gaussian with their Fisher information', async () => {
    const logs = quantiles(100, (p) => 0.05 * normalQuantile(p));
    expect(await information(poissonCounts(800, 1.2), logs)).toBeCloseTo(0.5 * Math.log(1 + 800 * 0.05 ** 2), 1);
    expect(await information(gaussianScale(400), logs, 100)).toBeCloseTo(0.5 * Math.log(1 + 800 * 0.05 ** 2), 1);
  });

  it('of simulated labels has the value and the gradient of the exact sum', async () => {
    const logits = quantiles(60, normalQuantile);
    const labels = classLabels(2, 3);
    const asClasses = (at) => tf.tile(logSoftmax(tf.stack([tf.zerosLike(at), at], 1), 1), [1, 1, 3]);
    function both(at, drawn) {
      const simulated = valueAndGradients((x) => labels.information(asClasses(x), drawn), [at]);
      const exact = valueAndGradients((x) => bernoulliTrials(3).information(x, {}), [at]);
      const [byScore, bySum] = [simulated, exact].map(({ gradients }) => tf.sum(tf.mul(gradients[0], at)));
      return { simulated: simulated.value, exact: exact.value, byScore, bySum };
    }
    const { simulated, exact, byScore, bySum } = await averaged(labels, logits, both, 400);
    expect(Math.abs(simulated[0] - exact[0])).toBeLessThan(0.01);
    expect(Math.abs(byScore[0] / bySum[0] - 1)).toBeLessThan(0.1);
  });
});

it.each([
  ['Bernoulli', bernoulliTrials(7), logit, (p, q) => p * Math.log(p / q) + (1 - p) * Math.log((1 - p) / (1 - q))],
  ['Poisson', poissonCounts(7, 1), Math.log, (a, b) => a * Math.log(a / b) - a + b],
  ['scale', gaussianScale(7), Math.log, (a, b) => Math.log(b / a) + a ** 2 / (2 * b ** 2) - 0.5],
])('has the divergences of the %s', async (_, experiment, link, ofOne) => {
  const { table } = await averaged(experiment, [0.2, 0.7].map(link), (at) => ({ table: experiment.divergences(at) }));
  expect(table).toEqual([0, 7 * ofOne(0.2, 0.7), 7 * ofOne(0.7, 0.2), 0].map((value) => expect.closeTo(value, 3)));
});

describe('the learnt prior', () => {
  it.each([
    [20, 4.3, 0.2],
    [100, 3.4, 0.15],
  ])('of %i trials is the best logit-normal', async (trials, sd, tolerance) => {
    const { mixture, points, objective, warnings } = await learn(probability(trials));
    expect(Math.abs(Math.exp(mixture.logStds[0]) - sd)).toBeLessThan(tolerance);
    expect(Math.abs(mixture.means[0])).toBeLessThan(0.15);
    expect(warnings).toEqual([]);
    // The uniform prior is at 0.105, and no prior on 20 trials has more than 1.485 nats.
    if (trials === 100) expect(distanceFromJeffreys(points)).toBeLessThan(0.08);
    else expect(objective).toBeLessThan(1.485);
  });

  it('can beat every logit-normal when it is implicit', async () => {
    const { points } = await learn(probability(20), { family: 'implicit', steps: 600, learningRate: 0.03 });
    expect(await information(bernoulliTrials(20), [...points])).toBeGreaterThan(1.39);
  });

  it.each(['contrastive', 'vr-max'])('of an unbounded mean widens under %s', async (objective) => {
    const subject = { dimension: 1, experiment: gaussianMeans(1), link: (points) => points };
    const { mixture, trace, warnings } = await learn(subject, { objective, steps: 100, learningRate: 0.02 });
    expect(Math.exp(mixture.logStds[0])).toBeGreaterThan(1.3);
    expect(mean(trace.slice(-20))).toBeGreaterThan(mean(trace.slice(0, 20)));
    expect(warnings.length).toBe(Number(objective === 'vr-max'));
  });

  it('says when its estimate is at its ceiling', async () => {
    const subject = singleParameter('mean', { bounds: [0, 1000], sampleSize: 100, noiseStd: 1 });
    expect((await learn(subject, { steps: 10 })).warnings[0]).toMatch(/near the 3.91 that 50 draws can show/);
  });
});

import { describe, expect, it } from 'vitest';
import { valueAndGradients } from '../../../../workers/engine/gradients.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { expectedLosses, logExpectedPull } from '../../../../workers/methods/deep-gp/losses.ts';
import { evaluateAt, lossAt, whitenersAt } from '../../../../workers/methods/deep-gp/objective.ts';
import { viewsOf, weightCountOf } from '../../../../workers/methods/deep-gp/parameters.ts';
import { projectionFor } from '../../../../workers/methods/deep-gp/start.ts';
import { batchesOf } from '../../../../workers/methods/variational/loop.ts';
import { minimise } from '../../../../workers/methods/variational/minimise.ts';
import { dot } from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { cpu, inputsOf, rootMeanSquare } from '../harness.ts';

const PLAIN = {
  projection: Float32Array.of(1),
  loss: 'nll',
  lossPower: 1.05,
  orders: [1],
  klWeight: 1,
  isNoiseLearnt: false,
};

async function valuesOf(fn) {
  const program = await cpu.compile(({ zero }) => fn(zero), { zero: [1] });
  const values = await program.run({ zero: new Float32Array(1) });
  await program.dispose();
  return values;
}

const pointOf = (objective, weights, logNoise) => ({
  weights: tf.tensor(weights),
  logNoise,
  whiteners: tf.tensor(whitenersAt(objective, weights)),
});
const batchOf = (x, y) => ({
  inputs: tf.tensor(x, [1, y.length, x.length / y.length]),
  observed: tf.tensor(y, [1, y.length, 1]),
});

/** One layer at its prior, with a unit kernel. */
function atPrior(inducing, noise, rows, choices = {}) {
  const objective = {
    ...PLAIN,
    widths: [1, 1],
    inducingPoints: inducing.length,
    rows,
    noiseFloors: [noise],
    ...choices,
  };
  const weights = new Float32Array(weightCountOf(objective));
  for (const layer of viewsOf(objective, weights)) layer.inducing.set(inducing);
  return { objective, weights };
}

/** Trains the Gaussian of one layer, and leaves its kernel and inducing points. */
async function trainGaussian({ objective, weights }, x, y, updates) {
  const fixed = objective.inducingPoints + 2;
  const whiteners = whitenersAt(objective, weights);
  const examples = { rows: y.length, inputs: Float32Array.from(x), observed: Float32Array.from(y) };
  const { state } = await minimise(
    { batches: batchesOf(examples, y.length, new Random('batches')), updates, workPerUpdate: 1, learningRate: 0.1 },
    {
      start: () => ({ free: weights.slice(fixed) }),
      loss({ free }, turn) {
        const all = tf.concat([tf.tensor(weights.slice(0, fixed), [1, fixed]), free], 1);
        return lossAt(objective, { weights: all, logNoise: free, whiteners: tf.tensor(whiteners) }, turn);
      },
    },
    { device: cpu, driver: createDriver({ seed: 1 }) },
  );
  weights.set(state.free, fixed);
  return valuesOf((zero) => {
    const point = pointOf(objective, weights, zero);
    const beliefs = evaluateAt(objective, point).beliefsAbout(tf.add(tf.tensor([x]), zero), {});
    return { ...beliefs, loss: lossAt(objective, point, { batch: batchOf(x, y), variates: {} }) };
  });
}

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe('the objective of a deep Gaussian process', () => {
  it('has the expected losses that quadrature gives', async () => {
    const { all } = await valuesOf((zero) => {
      const [y, mean, variance, noise] = [1, 0.2, 0.3, 0.5].map((value) => tf.add(tf.tensor([[value]]), zero));
      const loss = (loss, lossPower) => expectedLosses({ loss, lossPower }, { mean, variance }, y, noise);
      const pull = tf.exp(logExpectedPull(1.5, { mean, variance }, y, noise));
      return {
        all: tf.concat([
          pull,
          loss('beta', 1.5),
          loss('gamma', 1.5),
          loss('beta', 1.05),
          loss('gamma', 1.05),
          loss('nll', 1),
        ]),
      };
    });
    expect([...all]).toEqual(near([0.515036, 0.712122, 1.181403, 1.386038, 1.457701, 1.512365], 5));
  });

  it('has the divergences that quadrature gives', async () => {
    const { objective, weights } = atPrior([0, 1], 1, 1);
    const [layer] = viewsOf(objective, weights);
    layer.means.set([1, -0.5]);
    layer.logDiagonals.set([0.5, 0.8].map(Math.log));
    layer.couplings[1] = 0.3 / 0.8;
    const { all } = await valuesOf((zero) => {
      const variants = [{}, { orders: [0.5] }, { klWeight: 2 }].map((choice) => ({ ...objective, ...choice }));
      return {
        all: tf.add(tf.stack(variants.map((own) => evaluateAt(own, pointOf(own, weights, zero)).divergence)), zero),
      };
    });
    expect([...all]).toEqual(near([1.031291, 1.606137, 2.062582], 5));
  });

  it('has the gradient of finite differences, through every factorisation', async () => {
    const random = new Random('gradient');
    const objective = {
      ...PLAIN,
      widths: [2, 2, 1],
      inducingPoints: 3,
      rows: 4,
      projection: Float32Array.of(1, 0, 0, 1),
      loss: 'gamma',
      lossPower: 1.2,
      orders: [1, 0.3],
      noiseFloors: [0.5],
    };
    const weights = random.normals(weightCountOf(objective), 0.4);
    for (const layer of viewsOf(objective, weights)) layer.inducing.set([-1, 0, 1, 0.5, -0.5, 0]);
    const [x, y, normals] = [8, 4, 8].map((count) => random.normals(count));
    const program = await cpu.compile(
      ({ weights: at, whiteners }) => {
        const turn = { batch: batchOf(x, y), variates: { layer0: tf.tensor(normals, [2, 1, 4]) } };
        const { value, gradients } = valueAndGradients(
          (own) => lossAt(objective, { weights: own, logNoise: at, whiteners }, turn),
          [at],
        );
        return { value, gradient: gradients[0] };
      },
      { weights: [weights.length], whiteners: [27] },
    );
    const run = (at) => program.run({ weights: at, whiteners: whitenersAt(objective, at) });
    const { gradient } = await run(weights);
    for (const [index, weight] of weights.entries()) {
      const [up, down] = [
        await run(weights.with(index, weight + 0.005)),
        await run(weights.with(index, weight - 0.005)),
      ];
      expect(gradient[index]).toBeCloseTo((up.value[0] - down.value[0]) / 0.01, 3);
    }
    await program.dispose();
  });

  it('has the exact Gaussian process for its minimum, with or without an idle layer in front', async () => {
    const [x, y] = [
      [-1, 0, 1.5],
      [-0.8, 0.1, 1],
    ];
    const single = atPrior(x, 0.1, 3);
    const { mean, variance, loss } = await trainGaussian(single, x, y, 250);
    expect(3 * loss[0]).toBeCloseTo(3.485731, 3);
    expect([...mean]).toEqual(near([-0.70305, 0.062126, 0.916396], 3));
    expect([...variance]).toEqual(near([0.08662, 0.085367, 0.0898], 3));

    const { objective, weights } = atPrior(x, 0.1, 3, { widths: [1, 1, 1], orders: [1, 1] });
    weights.set(single.weights, single.weights.length);
    viewsOf(objective, weights)[0].logVariance[0] = Math.log(1e-8);
    const deep = await valuesOf((zero) => {
      const variates = { layer0: tf.add(tf.tensor([[[1, -1, 0.5]]]), zero) };
      return { loss: lossAt(objective, pointOf(objective, weights, zero), { batch: batchOf(x, y), variates }) };
    });
    expect(Math.abs(3 * deep.loss[0] - 3.485731)).toBeLessThan(1e-3);
  });

  it('ignores under the gamma loss the outliers that drag the likelihood', async () => {
    const evenly = (count) => Array.from({ length: count }, (_, index) => -3 + (6 * index) / (count - 1));
    const x = evenly(40);
    const y = x.map((value, row) => Math.sin(value) + (row % 10 === 5 ? 5 : 0));
    async function errorUnder(choices) {
      const { mean } = await trainGaussian(atPrior(evenly(15), 0.04, 40, choices), x, y, 250);
      return rootMeanSquare(x.map((value, row) => mean[row] - Math.sin(value)));
    }
    expect(await errorUnder({})).toBeGreaterThan(0.4);
    for (const lossPower of [1.01, 1.05]) expect(await errorUnder({ loss: 'gamma', lossPower })).toBeLessThan(0.08);
  });
});

it('narrows a table along its principal directions', () => {
  const random = new Random('directions');
  const along = [0.6, 0, -0.8];
  const points = Array.from(random.normals(100, 3), (score) =>
    along.map((part) => score * part + 0.1 * random.normal()),
  );
  const projection = projectionFor({ widths: [3, 2, 1], inducingPoints: 1 }, inputsOf(points), random);
  expect(Math.abs(dot(projection.subarray(0, 3), along))).toBeCloseTo(1, 3);
  expect(dot(projection.subarray(0, 3), projection.subarray(3))).toBeCloseTo(0, 5);
});

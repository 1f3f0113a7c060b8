import { describe, expect, it } from 'vitest';
import { shapedGrid } from '../../../shared/networks/grid.ts';
import { denseWeights, sizeOfTrunk } from '../../../shared/networks/size.ts';
import { trunkOf } from '../../../shared/networks/trunk.ts';
import { valueAndGradients } from '../../../workers/engine/gradients.ts';
import { tf } from '../../../workers/engine/tensorflow.ts';
import { buildArchitecture } from '../../../workers/networks/architecture.ts';
import { attend } from '../../../workers/networks/transformer.ts';
import { sum } from '../../../workers/numeric/statistics.ts';
import { moments } from '../../../workers/predictive/per-row.ts';
import { expectClose, runOnce } from '../engine/support.ts';
import { cpu, fitMethod, predict, regression, rootMeanSquare } from '../methods/harness.ts';
import { accuracy, markedImages, problemOf } from './patterns.ts';

const wave = (length, phase = 0) => Float32Array.from({ length }, (_, index) => 0.7 * Math.sin(index * index + phase));

/** Odd sides, two arrays of two channels, and one input beside them. */
const image = { arrays: 2, height: 3, width: 5, channels: 2 };
const common = { width: 61, hidden: [3], activation: 'silu', outputs: 2 };
const BLUEPRINTS = {
  cnn: { ...common, trunk: { type: 'cnn', grid: image, channels: [3, 2], kernelSize: 3, blocks: 0 } },
  resnet: {
    ...common,
    trunk: { type: 'resnet', grid: image, channels: [3], kernelSize: 3, blocks: 1 },
    normalization: { type: 'stein-batch-norm' },
  },
  vit: { ...common, trunk: { type: 'vit', grid: image, patchSize: 2, tokenSize: 4, heads: 2, blocks: 1 } },
  unet: {
    ...common,
    width: 21,
    trunk: { type: 'unet', grid: { ...image, height: 1 }, channels: [2, 3], kernelSize: 3, blocks: 0 },
    normalization: { type: 'batch-norm' },
    isByPlace: true,
    outputs: 20,
    parts: 2,
  },
};

/** Stored models hold blueprints and weights, so what a pair of them computes may never change. */
const STORED_OUTPUTS = {
  cnn: [0.41496, 0.20913, -0.74922, 1.48604],
  resnet: [-0.49379, 0.42751, -0.31735, 0.24385],
  vit: [-0.65463, 0.16933, 0.36872, 0.60701],
  unet: [0.42126, 0.49621, -0.74708, 0.25429],
};

describe.each(Object.entries(BLUEPRINTS))('%s', (name, blueprint) => {
  const { weightCount, width, forward, forwardInTraining } = buildArchitecture(blueprint);

  it('gives a row the same bits beside any rows, and a particle the same outputs beside any particles', async () => {
    const outputsOf = async (weights, inputs) => {
      const shapes = { weights: [weights.length / weightCount, weightCount], inputs: [1, 16, width] };
      const fn = (tensors) => ({ outputs: tf.transpose(forward(tensors.weights, tensors.inputs), [2, 0, 1]) });
      return (await runOnce(cpu, fn, shapes, { weights, inputs })).outputs;
    };
    const [weights, inputs] = [wave(2 * weightCount), wave(16 * width, 1)];
    const first = (await outputsOf(weights, inputs)).subarray(0, 2 * blueprint.outputs);
    const others = wave(16 * width, 2);
    others.set(inputs.subarray(0, width), 15 * width);
    expect((await outputsOf(weights, others)).subarray(-first.length)).toEqual(first);
    const alone = await outputsOf(weights.slice(weightCount), inputs);
    expectClose(alone.subarray(0, blueprint.outputs), first.subarray(blueprint.outputs), 1e-5);
    expectClose(first.subarray(-4), STORED_OUTPUTS[name], 1e-4);
  });

  it('has the gradient that finite differences give', async () => {
    const program = await cpu.compile(
      ({ weights, inputs }) => {
        const loss = (at) => tf.sum(tf.sin(forwardInTraining(at, inputs)));
        const { value, gradients } = valueAndGradients(loss, [weights]);
        return { value, gradient: gradients[0] };
      },
      { weights: [2, weightCount], inputs: [2, 4, width] },
    );
    const direction = wave(2 * weightCount, 3);
    const moved = (by) =>
      program.run({
        weights: wave(2 * weightCount).map((weight, index) => weight + by * direction[index]),
        inputs: wave(8 * width, 1),
      });
    const [{ gradient }, above, below] = [await moved(0), await moved(2e-4), await moved(-2e-4)];
    await program.dispose();
    const slope = sum(gradient.map((value, index) => value * direction[index]));
    expectClose([slope], [(above.value[0] - below.value[0]) / 4e-4], 1e-2);
  });

  it.each([[[300]], [name === 'unet' ? [100, 3] : [28, 28, 3]]])('is sized closely at submission, on %j', (shape) => {
    const grid = shapedGrid({ type: name }, shape);
    const trunk = trunkOf({ type: name }, grid);
    const built = buildArchitecture({ ...common, trunk, width: shape.reduce((a, b) => a * b) });
    const { weights, activations, outputs } = sizeOfTrunk(trunk);
    expect(Math.abs((weights + denseWeights([outputs, 3, 2])) / built.weightCount - 1)).toBeLessThan(0.03);
    expect(Math.abs(activations / built.unitCount - 1)).toBeLessThan(0.15);
  });
});

it('reads arrays one after the other, each row by row with its channels last', async () => {
  const trunk = { type: 'cnn', grid: image, channels: [1], kernelSize: 1, blocks: 0 };
  const { forward } = buildArchitecture({ width: 60, trunk, hidden: [], activation: 'relu', outputs: 6 });
  const identity = Array.from({ length: 36 }, (_, index) => Number(index % 7 === 0));
  // The filter takes the first channel of the second array, and the outputs are the pooled places.
  const weights = [0, 0, 1, 0, 0, ...identity, 0, 0, 0, 0, 0, 0];
  const fn = ({ inputs }) => ({ outputs: forward(tf.tensor([weights]), inputs) });
  const inputs = Float32Array.from({ length: 60 }, (_, index) => index);
  const { outputs } = await runOnce(cpu, fn, { inputs: [1, 1, 60] }, { inputs });
  expect([...outputs]).toEqual([6, 8, 9, 11, 13, 14].map((place) => 30 + 2 * place));
});

it('attends within each head and row', async () => {
  // Two heads of two units, three tokens and two rows.
  const x = wave(12 * 6);
  const at = (part, unit, token, row) => x[((4 * part + unit) * 3 + token) * 2 + row];
  const expected = Array.from({ length: 24 }, (_, index) => {
    const [unit, token, row] = [Math.floor(index / 6), (index >> 1) % 3, index % 2];
    const head = unit < 2 ? [0, 1] : [2, 3];
    const likeness = (other) => sum(head.map((own) => at(0, own, token, row) * at(1, own, other, row)));
    const weights = [0, 1, 2].map((other) => Math.exp(likeness(other) / Math.SQRT2));
    return sum(weights.map((weight, other) => weight * at(2, unit, other, row))) / sum(weights);
  });
  const { mixed } = await runOnce(cpu, (tensors) => ({ mixed: attend(tensors.x, 2, 3) }), { x: [1, 12, 6] }, { x });
  expectClose(mixed, expected, 1e-6);
});

describe('a mark that may lie anywhere in an image', () => {
  const inputShape = [12, 12];
  const learn = async (network, corner?) => {
    const options = { particles: 1, steps: 150, batchSize: 16 };
    const { posterior } = await fitMethod(
      'deep-ensemble',
      problemOf(markedImages(120, 12, 1, corner), network),
      options,
    );
    return {
      weights: posterior.arrays.weights.length,
      accuracy: await accuracy(posterior, markedImages(200, 12, 2, corner)),
    };
  };

  it('is told apart by a cnn and a resnet, and not by a larger mlp', async () => {
    const mlp = await learn({ type: 'mlp', hidden: [8, 8] });
    expect(mlp.accuracy).toBeLessThan(0.75);
    for (const type of ['cnn', 'resnet']) {
      const own = await learn({ type, inputShape, channels: type === 'cnn' ? [6, 6] : [6], hidden: [] });
      expect(own.weights).toBeLessThan(mlp.weights);
      expect(own.accuracy).toBeGreaterThan(0.93);
    }
  });

  it('is told apart by a vit in patches where no training row had it, and not by an mlp', async () => {
    const inRows = (rows) => (random) => [3 * rows[random.integer(rows.length)], 3 * random.integer(4)];
    const [training, unseen] = [markedImages(120, 12, 1, inRows([0, 1, 2])), markedImages(200, 12, 2, inRows([3]))];
    const score = async (network) => {
      const options = { particles: 1, steps: 150, batchSize: 16, learningRate: 0.03 };
      return accuracy((await fitMethod('deep-ensemble', problemOf(training, network), options)).posterior, unseen);
    };
    expect(await score({ type: 'mlp', hidden: [8, 8] })).toBeLessThan(0.65);
    const vit = { type: 'vit', inputShape, patchSize: 3, tokenSize: 8, heads: 2, blocks: 1, hidden: [] };
    expect(await score(vit)).toBeGreaterThan(0.93);
  });
});

it('a unet learns a rule that holds at every place from rows too few for an mlp', async () => {
  const rule = (series) =>
    series.map((value, place) => Math.abs(value) + (series[place - 1] ?? 0) + (series[place + 6] ?? 0) / 4);
  const [training, unseen] = [regression(40, 24, rule), regression(50, 24, rule, 2)];
  async function errorOf(network) {
    const options = { particles: 1, steps: 100, batchSize: 8 };
    const { posterior } = await fitMethod('deep-ensemble', { ...training, network }, options);
    const { targets } = await predict(posterior, unseen.inputs);
    const errors = targets.flatMap((blocks, place) =>
      Array.from(moments(blocks).means, (mean, row) => mean - unseen.outcome.values[24 * row + place]),
    );
    return rootMeanSquare(errors);
  }
  const errors = [
    await errorOf({ type: 'unet', channels: [6, 6], kernelSize: 3, hidden: [] }),
    await errorOf({ type: 'mlp', hidden: [32] }),
  ];
  expect(errors[0]).toBeLessThan(errors[1] / 2);
});

import { expect, it } from 'vitest';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { classAnswerer } from '../../../../workers/methods/quantized/answers.ts';
import {
  averagePool,
  classBound,
  expectedLogDensity,
  sign,
  weightedSum,
} from '../../../../workers/methods/quantized/moments.ts';
import { pack, unpack } from '../../../../workers/methods/quantized/packing.ts';
import { drawWeights, likeliestWeights, weightBeliefs } from '../../../../workers/methods/quantized/weights.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { classProbabilities } from '../../../../workers/predictive/per-row.ts';
import { cpu } from '../harness.ts';

async function computed(fn) {
  const program = await cpu.compile(({ one }) => fn((values, shape) => tf.mul(tf.tensor(values, shape), one)), {
    one: [1],
  });
  return program.run({ one: Float32Array.of(1) }).finally(program.dispose);
}

const signs = (given, means, shape) => ({
  mean: given(means, shape),
  variance: given(
    means.map((m) => 1 - m * m),
    shape,
  ),
});
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

it('gives a sum of random signs the moments of its exact distribution, and its sign nearly the exact mean', async () => {
  const {
    mean: centre,
    variance,
    ofSign,
  } = await computed((given) => {
    const sum = weightedSum(signs(given, [0.6, -0.2, 0.8], [1, 1, 3]), signs(given, [0.5, -0.4, 0.9], [1, 3, 1]));
    return { ...sum, ofSign: sign(sum).mean };
  });
  const exact = (fn) =>
    [0.02254, 0.20678, 0.46882, 0.30186].reduce((total, mass, index) => total + mass * fn(2 * index - 3), 0);
  expect([centre[0], variance[0]]).toEqual(near([exact((sum) => sum), exact((sum) => (sum - 1.1) ** 2)]));
  expect(Math.abs(ofSign[0] - exact(Math.sign))).toBeLessThan(0.03);
});

it('takes the sign of 0 for 1, and pools an odd side as if zeros followed', async () => {
  const {
    definite,
    mean: pooled,
    variance,
  } = await computed((given) => ({
    definite: sign({ mean: given([-1e-9, 0, 3], [3]) }).mean,
    ...averagePool(signs(given, [1, 0, 1, 1, 0, 0], [1, 1, 2, 3, 1])),
  }));
  expect([...definite, ...pooled, ...variance]).toEqual([-1, 1, 1, 2 / 4, 1 / 4, 2 / 16, 1 / 16]);
});

it("gives a regression's expected log density as the sum over all states does, and bounds that of a class", async () => {
  const [chances, weights, noise] = [[0.7, 0.4, 0.9], [0.5, -1, 0.8], 0.3];
  let exact = 0;
  for (let state = 0; state < 8; state++) {
    const units = chances.map((_, unit) => ((state >> unit) & 1 ? 1 : -1));
    const mass = units.reduce((total, on, unit) => total * (on > 0 ? chances[unit] : 1 - chances[unit]), 1);
    const error = units.reduce((total, on, unit) => total - on * weights[unit], 1);
    exact -= mass * (error ** 2 / (2 * noise) + Math.log(2 * Math.PI * noise) / 2);
  }
  const { density, bound } = await computed((given) => {
    const output = weightedSum(
      { mean: given(weights, [1, 1, 3]) },
      signs(
        given,
        chances.map((p) => 2 * p - 1),
        [1, 3, 1],
      ),
    );
    const logits = { mean: given([1, 0, -1], [1, 3, 1]), variance: given([0.2, 0.2, 0.2], [1, 3, 1]) };
    return {
      density: expectedLogDensity(output, given([Math.sqrt(noise)], [1]), given([1], [1])),
      bound: classBound(logits, given([1, 0, 0], [1, 3, 1])),
    };
  });
  expect(exact).toBeCloseTo(-2.653619, 6);
  expect(Math.abs(density[0] - exact)).toBeLessThan(1e-6);
  // The expectation itself is -0.4560.
  expect(bound[0]).toBeCloseTo(-0.5076, 4);
});

it('averages the softmax over random logits, where that of their means gives 0.6652', () => {
  const outputs = { mean: Float32Array.of(1, 0, -1), variance: Float32Array.of(0.2, 0.2, 0.2) };
  const probabilities = classProbabilities(classAnswerer(3)(outputs, 1));
  for (const [label, exact] of [0.6466, 0.256, 0.0974].entries()) {
    expect(Math.abs(probabilities[label] - exact)).toBeLessThan(0.003);
  }
});

it('gives a ternary weight the moments, the entropy, the mode and the draws of its three probabilities', async () => {
  const [up, down, zero] = [0.45, 0.15, 0.4];
  const beliefs = await computed((given) =>
    weightBeliefs(given([Math.log(up / down)], [1]), given([Math.log((up + down) / zero)], [1])),
  );
  const entropy = -[up, down, zero].reduce((total, p) => total + p * Math.log(p), 0);
  expect([...beliefs.mean, ...beliefs.variance, ...beliefs.entropy]).toEqual(near([0.3, 0.51, entropy]));
  // Rounding the mean would give 0 for the first.
  expect([
    ...likeliestWeights({ means: Float32Array.of(0.3, 0.3), variances: Float32Array.of(0.51, 0.31) }, 'ternary'),
  ]).toEqual([1, 0]);
  const many = { means: new Float32Array(4000).fill(0.3), variances: new Float32Array(4000).fill(0.51) };
  const drawn = drawWeights(many, 'ternary', new Random(1));
  expect([1, -1, 0].map((level) => mean(drawn.map((weight) => Number(weight === level))))).toEqual(
    near([up, down, zero], 1.3),
  );
});

it('packs from the lowest bit on, and starts each network on a new byte', () => {
  expect([...pack([1, -1, 0, 1, -1], 'ternary')]).toEqual([0b01_00_10_01, 0b10]);
  expect([...unpack(Uint8Array.of(0b011, 0b100), 3, 'binary')]).toEqual([1, 1, -1, -1, -1, 1]);
});

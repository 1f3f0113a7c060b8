import { describe, expect, it } from 'vitest';
import { logSoftmax } from '../../../workers/engine/functions.ts';
import { valueAndGradients } from '../../../workers/engine/gradients.ts';
import { tf } from '../../../workers/engine/tensorflow.ts';
import { kumaraswamy } from '../../../workers/methods/autoencoders/fractions.ts';
import { logPieces } from '../../../workers/methods/autoencoders/sticks.ts';
import { codeOf, labelledBound, unlabelledBound } from '../../../workers/methods/semi-supervised/bounds.ts';
import { buildNetworks } from '../../../workers/methods/semi-supervised/networks.ts';
import { affordableBatch, meanBounds } from '../../../workers/methods/semi-supervised/training.ts';
import { gaussianLogDensity } from '../../../workers/networks/log-densities.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { generate, train } from '../learning/harness.ts';
import { cpu, fitMethod, inputsOf, logScore } from './harness.ts';

const method = 'stick-breaking-semi-supervised';
const sticks = (codeSize, concentration) => codeOf({ latent: 'stick-breaking', codeSize, concentration });

/** Compiles `fn`, and runs it on each set of inputs. An input is its shape and its values. */
async function run(fn, ...sets) {
  const part = (set, index) => Object.fromEntries(Object.entries(set).map(([name, input]) => [name, input[index]]));
  const program = await cpu.compile(fn, part(sets[0], 0));
  const results = [];
  for (const set of sets) results.push(structuredClone(await program.run(part(set, 1))));
  await program.dispose();
  return results;
}

describe('with a fixed decoder, x ~ N(3v - 1 + class, 0.09) at 0.5, and v ~ Kumaraswamy(2, 3)', () => {
  const draws = 20_000;
  const evenly = Float32Array.from({ length: draws }, (_, rank) => Math.log((rank + 0.5) / draws));
  // A shape is 0.05 + softplus(raw + shift), and the prior's, 1 or 5, where raw is 0.
  const rawFor = (shape, prior) => Math.log(Math.expm1(shape - 0.05) / Math.expm1(prior - 0.05));

  function bounds({ logits, noise }) {
    const { code, divergence } = sticks(2, 5).draw(tf.tensor([rawFor(2, 1), rawFor(3, 5)], [1, 1, 2]), noise);
    const fraction = tf.reshape(tf.div(tf.slice(code, [0, 0, 0], [1, draws, 1]), 2), [1, 1, draws]);
    const means = tf.add(tf.mul(fraction, 3), tf.tensor([-1, 0], [1, 2, 1]));
    const logLikelihoods = gaussianLogDensity(tf.scalar(0.5), means, tf.scalar(0.3));
    const logPriors = tf.fill([1, 2, 1], Math.log(0.5));
    const termsAt = (at) => ({ logLikelihoods, logPriors, logBeliefs: logSoftmax(at, 1), divergence });
    const labelled = (isClass, weight) =>
      tf.mean(labelledBound(termsAt(logits), tf.tensor(isClass, [1, 2, 1]), weight));
    const { value, gradients } = valueAndGradients((at) => tf.mean(unlabelledBound(termsAt(at))), [logits]);
    const [first, second, weighted] = [labelled([1, 0], 0), labelled([0, 1], 0), labelled([0, 1], 3)];
    return { first, second, weighted, unlabelled: value, slope: gradients[0] };
  }
  const beliefs = (logOdds) => ({ logits: [[1, 2, 1], Float32Array.of(logOdds, 0)], noise: [[1, draws, 1], evenly] });

  it('has the bounds of quadrature, and is best at the posterior of the class', async () => {
    const [even, best, sure] = await run(bounds, ...[0, Math.log(0.984 / 0.016), 40].map(beliefs));
    expect(even.first[0]).toBeCloseTo(-3.9499, 2);
    expect(even.second[0]).toBeCloseTo(-8.0769, 2);
    expect(even.weighted[0]).toBeCloseTo(-8.0769 + 3 * Math.log(0.5), 2);
    expect(even.unlabelled[0]).toBeCloseTo(-5.3203, 2);
    expect(even.slope[0]).toBeCloseTo((8.0769 - 3.9499) / 4, 2);
    // That is far below log p(x), which is -0.7886.
    expect(best.unlabelled[0]).toBeCloseTo(-3.9339, 2);
    expect(best.slope[0]).toBeCloseTo(0, 3);
    expect(sure.unlabelled[0]).toBeCloseTo(sure.first[0], 5);
  });
});

describe('on small networks', () => {
  const random = new Random(1);
  const normals = (...shape) => [shape, random.normals(tf.util.sizeFromShape(shape), 0.5)];
  const columns = { isMeasured: Float32Array.of(1, 0), low: Float32Array.of(0, -1), span: Float32Array.of(1, 3) };

  /** One member, and a row of a measurement and an indicator, once with a label and once without. */
  function setUp(classes) {
    const code = sticks(3, 2);
    const networks = buildNetworks({ width: 2, hidden: [3], activation: 'silu' }, { code, classes, columns });
    const drawn = code.noise(random, 2);
    const inputs = {
      encoder: normals(1, networks.encoder.weightCount),
      decoder: normals(1, networks.decoder.weightCount),
      spread: normals(1, 2),
      labelled: [[1, 1, 2 + classes], Float32Array.of(0.7, 2, 1, 0, 0).slice(0, 2 + classes)],
      unlabelled: [[1, 1, 2], Float32Array.of(0.7, 2)],
      noise: [[1, 2, 2], Float32Array.of(...drawn, ...drawn)],
    };
    const logPriors = () => tf.fill([1, classes, 1], -Math.log(classes));
    const boundsOf = ({ encoder, decoder, spread, ...batch }) =>
      meanBounds(networks, { encoder, decoder, noise: spread }, { ...batch, logPriors: logPriors() }, 7);
    return { networks, inputs, boundsOf };
  }

  it("has the autoencoder's bound for every row when there is one class", async () => {
    const { networks, inputs, boundsOf } = setUp(1);
    function compare(at) {
      const [labelled, unlabelled] = boundsOf(at);
      const raw = tf.slice(tf.reshape(networks.encoder.forward(at.encoder, at.unlabelled), [1, 5]), [0, 1]);
      const posterior = kumaraswamy.posterior(raw, [2, 2]);
      const fractions = posterior.draw(tf.reshape(tf.slice(at.noise, [0, 0], [1, 1]), [1, 2]));
      const given = tf.concat([tf.mul(tf.exp(logPieces(fractions)), 3), tf.ones([1, 1])], 1);
      const outputs = networks.decoder.forward(at.decoder, tf.expandDims(given, 0));
      return { labelled, unlabelled, outputs, divergence: posterior.divergence(fractions) };
    }
    const [{ labelled, unlabelled, outputs, divergence }] = await run(compare, inputs);
    const std = 0.1 + Math.log1p(Math.exp(inputs.spread[1][0]));
    const ofMeasurement = -0.5 * ((0.7 - outputs[0]) / std) ** 2 - Math.log(std * Math.sqrt(2 * Math.PI));
    const exact = ofMeasurement - Math.log1p(Math.exp(-outputs[1])) - divergence[0];
    expect([labelled[0], unlabelled[0]]).toEqual([expect.closeTo(exact, 5), expect.closeTo(exact, 5)]);
  });

  it('teaches the classifier from an unlabelled row, as finite differences say', async () => {
    const { networks, inputs, boundsOf } = setUp(3);
    const [shape, weights] = inputs.encoder;
    const firstClassBias = networks.encoder.weightCount - 7;
    const moved = (by) => ({ ...inputs, encoder: [shape, weights.with(firstClassBias, weights[firstClassBias] + by)] });
    function slopeOf(at) {
      const { value, gradients } = valueAndGradients((encoder) => boundsOf({ ...at, encoder })[1], [at.encoder]);
      return { value, slopes: gradients[0] };
    }
    const [below, { slopes }, above] = await run(slopeOf, ...[-0.02, 0, 0.02].map(moved));
    expect(Math.abs(slopes[firstClassBias])).toBeGreaterThan(0.02);
    expect(slopes[firstClassBias]).toBeCloseTo((above.value[0] - below.value[0]) / 0.04, 3);
  });
});

describe('two clusters in 16 noisy inputs, with three labels each', () => {
  function clusters(rows, seed) {
    const point = (random, row) => Array.from({ length: 16 }, () => 0.5 * (-1) ** row + 0.85 * random.normal());
    const labels = Int32Array.from({ length: rows }, (_, row) => row % 2);
    const outcome = { task: 'classification', classes: 2, labels };
    return { inputs: inputsOf(generate(rows, point, seed)), continuous: new Uint8Array(16).fill(1), outcome };
  }
  const options = { members: 2, codeSize: 2, steps: 200, batchSize: 32, learningRate: 0.02 };

  it.each(['stick-breaking', 'gaussian'])(
    'are told apart better with unlabelled rows, by a %s code',
    async (latent) => {
      const problem = { ...clusters(6, 1), network: { type: 'mlp', hidden: [8] } };
      const alone = await fitMethod(method, problem, { ...options, latent });
      const helped = await fitMethod(
        method,
        { ...problem, unlabelled: clusters(300, 2).inputs },
        { ...options, latent },
      );
      const [before, after] = await Promise.all(
        [alone, helped].map((fit) => logScore(fit.posterior, clusters(500, 3))),
      );
      // The true model scores -0.03.
      expect(after).toBeGreaterThan(-0.1);
      expect(after).toBeGreaterThan(before / 2);
      expect(alone.warnings).toEqual([expect.stringMatching(/Every row has a label/)]);
      expect(helped.outOfFold.rows.toSorted()).toEqual(Int32Array.of(0, 1, 2, 3, 4, 5));
    },
  );
});

describe('a table with gaps, categories and a class of one label', () => {
  const records = generate(150, (random, row) => ({
    size: row % 7 === 0 ? null : 100 + 20 * (row % 2) + 3 * random.normal(),
    town: row > 100 && row % 4 === 0 ? 'Hull' : ['Bath', 'York'][row % 2],
    y: row < 12 ? ['small', 'large'][row % 2] : row === 12 ? 'rare' : null,
  }));

  it('takes an empty label for no class, and knows what only unlabelled rows show', async () => {
    const options = { members: 2, codeSize: 2, steps: 80, batchSize: 16, learningRate: 0.05 };
    const model = await train(records, { method, options, network: { type: 'mlp', hidden: [4] } });
    expect(model.classes).toEqual(['large', 'rare', 'small']);
    expect(model.validation).toMatchObject({ trainingRows: 13, unlabelledRows: 137, droppedRows: 0, rows: 12 });
    const { predictions, warnings } = await model.ask([records[21], records[22], records[104]]);
    expect(predictions.slice(0, 2).map(({ label }) => label)).toEqual(['large', 'small']);
    expect(warnings).toEqual([]);
  });

  it('is pointed here by a method that drops most of it', async () => {
    const { warnings } = await train(records, { method: 'bayesian-linear' });
    expect(warnings[0]).toMatch(/^137 rows .* dropped.*"stick-breaking-semi-supervised"/);
  });
});

it('takes fewer rows at a time where classes and inputs are very many', () => {
  expect(affordableBatch({ units: 128, classes: 10 }, { members: 5, batchSize: 64 })).toBe(64);
  expect(affordableBatch({ units: 4096, classes: 50 }, { members: 5, batchSize: 64 })).toBe(4);
});

/**
 * The Bayesian network of Liu and Wang's experiments, which the hybrid kernel's paper repeats: one ReLU layer, and Gamma
 * priors on the precisions of the noise and of the weights. A particle is its weights and the logarithms of those two.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device } from '../../workers/engine/device.ts';
import { tf } from '../../workers/engine/tensorflow.ts';
import { buildArchitecture } from '../../workers/networks/architecture.ts';
import type { Batch } from '../../workers/networks/model.ts';
import type { Random } from '../../workers/numeric/random.ts';
import { concatenate } from '../../workers/numeric/rows.ts';
import { mean } from '../../workers/numeric/statistics.ts';
import type { Examples } from '../../workers/particles/rows.ts';

const UNITS = 50;
/** Both priors have shape 1 and this rate. The starting precision of the weights is drawn with it as the scale. */
const PRIOR_RATE = 0.1;

export interface Network {
  /** The length of a particle. */
  dimension: number;
  logPosterior(positions: Tensor, batch: Batch): Tensor;
  start(count: number, random: Random): Promise<Float32Array>;
  /** For each particle, its error on each row. */
  errors(positions: Float32Array, examples: Examples): Promise<Float32Array[]>;
}

export function networkFor(training: Examples, device: Device): Network {
  const width = training.inputs.length / training.rows;
  const { weightCount, forward } = buildArchitecture({ width, hidden: [UNITS], activation: 'relu', outputs: 1 });
  const dimension = weightCount + 2;
  const split = (positions: Tensor): Tensor[] => tf.split(positions, [weightCount, 1, 1], 1);

  /** [particles, rows] */
  function errorsOf(weights: Tensor, { inputs, observed }: Batch): Tensor {
    return tf.sub(tf.squeeze(forward(weights, inputs), [1]), tf.squeeze(observed, [2]));
  }

  async function errors(positions: Float32Array, { rows, inputs, observed }: Examples): Promise<Float32Array[]> {
    const count = positions.length / dimension;
    const program = await device.compile(
      ({ positions, inputs, observed }) => ({ all: errorsOf(split(positions)[0], { inputs, observed }) }),
      { positions: [count, dimension], inputs: [1, rows, width], observed: [1, rows, 1] },
    );
    const { all } = await program.run({ positions, inputs, observed });
    await program.dispose();
    return Array.from({ length: count }, (_, particle) => all.subarray(particle * rows, (particle + 1) * rows));
  }

  return {
    dimension,
    errors,
    logPosterior(positions, batch): Tensor {
      const [weights, noisePrecision, weightPrecision] = split(positions);
      const likelihood = normalWithPrior(errorsOf(weights, batch), training.rows, noisePrecision);
      return tf.add(likelihood, normalWithPrior(weights, weightCount, weightPrecision));
    },
    async start(count, random): Promise<Float32Array> {
      const layer = (inputs: number, units: number): Float32Array =>
        concatenate([random.normals(units * inputs, 1 / Math.sqrt(inputs + 1)), new Float32Array(units)]);
      const precisions = (): Float32Array => Float32Array.of(0, Math.log(-PRIOR_RATE * Math.log(random.uniform())));
      const positions = concatenate(
        Array.from({ length: count }, () => concatenate([layer(width, UNITS), layer(UNITS, 1), precisions()])),
      );
      for (const [particle, own] of (await errors(positions, training)).entries()) {
        positions[particle * dimension + weightCount] = -Math.log(meanSquare(own));
      }
      return positions;
    },
  };
}

/** [particles]: the log density of `count` centred normals like `values`, and that of their log precision. */
function normalWithPrior(values: Tensor, count: number, logPrecision: Tensor): Tensor {
  const rate = tf.add(tf.mul(tf.mean(tf.square(values), 1, true), count / 2), PRIOR_RATE);
  return tf.squeeze(tf.sub(tf.mul(logPrecision, count / 2 + 1), tf.mul(tf.exp(logPrecision), rate)), [1]);
}

export function meanSquare(values: ArrayLike<number>): number {
  return mean(Array.from(values, (value) => value * value));
}

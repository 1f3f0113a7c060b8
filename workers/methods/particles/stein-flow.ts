/** Liu and Wang, "Stein Variational Gradient Descent: A General Purpose Bayesian Inference Algorithm". */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Tensors } from '../../engine/device.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Batch } from '../../networks/model.ts';
import { ADAM_COEFFICIENTS, type AdamState, adamUpdate } from '../../particles/adam.ts';
import type { Batches } from '../../particles/batches.ts';
import type { ParticleSet } from '../../particles/particle-set.ts';

/**
 * The direction in which each particle moves, under the kernel exp(-squared distance / bandwidth).
 * @param positions [particles, weights]
 * @param scores gradient of the log posterior at each position, [particles, weights]
 * @param distances squared, [particles, particles]
 */
export function steinDirection(positions: Tensor, scores: Tensor, distances: Tensor, bandwidth: Tensor): Tensor {
  const gram = tf.exp(tf.neg(tf.div(distances, bandwidth)));
  const attraction = tf.matMul(gram, scores);
  const awayFromOthers = tf.sub(tf.mul(tf.sum(gram, 1, true), positions), tf.matMul(gram, positions));
  const repulsion = tf.mul(awayFromOthers, tf.div(2, bandwidth));
  return tf.div(tf.add(attraction, repulsion), positions.shape[0]);
}

function squaredDistances(positions: Tensor): Tensor {
  // Centred first, or particles that are close together would cancel in float32.
  const centred = tf.sub(positions, tf.mean(positions, 0, true));
  const products = tf.matMul(centred, centred, false, true);
  const norms = tf.sum(tf.square(centred), 1, true);
  return tf.relu(tf.sub(tf.add(norms, tf.transpose(norms)), tf.mul(products, 2)));
}

/** The median squared distance over log n, at which a particle's neighbours together weigh about as much as itself. */
export function medianBandwidth(distances: Float32Array, count: number): number {
  const pairs = distances.filter((_, index) => index % count > Math.floor(index / count)).sort();
  const median = (pairs[(pairs.length - 1) >> 1] + pairs[pairs.length >> 1]) / 2;
  // A lone particle has no pair, and any bandwidth gives it a kernel of 1.
  return median > 0 ? median / Math.log(count) : 1;
}

export interface SteinSettings {
  particles: ParticleSet;
  weightCount: number;
  batches: Batches;
  /** [particles], up to a constant, as a batch estimates it. */
  logPosterior(weights: Tensor, batch: Batch): Tensor;
  direction: typeof steinDirection;
}

export interface SteinFlow {
  /** Moves every particle from one snapshot of them all, in place. Returns their mean log posterior before the move. */
  update(state: AdamState<Float32Array>, update: number, coefficients: number[]): Promise<number>;
  dispose(): Promise<void>;
}

export async function compileSteinFlow({
  particles,
  weightCount,
  batches,
  logPosterior,
  direction,
}: SteinSettings): Promise<SteinFlow> {
  const { count, device } = particles;
  const everyWeight = [count, weightCount];

  function score({ weights, inputs, observed }: Tensors): Tensors {
    const { value, gradients } = valueAndGradients((at) => logPosterior(at, { inputs, observed }), [weights]);
    return { total: tf.sum(value), scores: gradients[0] };
  }

  function move({ scores, distances, bandwidth, coefficients, ...state }: Tensors): Tensors {
    const ascent = direction(state.weights, scores, distances, bandwidth);
    return adamUpdate(state as AdamState<Tensor>, tf.neg(ascent), coefficients);
  }

  const scoring = await particles.compile(score, (size) => ({ weights: [size, weightCount], ...batches.shapes(size) }));
  const measuring = await device.compile(({ weights }) => ({ distances: squaredDistances(weights) }), {
    weights: everyWeight,
  });
  const moving = await device.compile(move, {
    weights: everyWeight,
    gradientSum: everyWeight,
    squareSum: everyWeight,
    scores: everyWeight,
    distances: [count, count],
    bandwidth: [],
    coefficients: [ADAM_COEFFICIENTS],
  });
  const read = batches.reader(particles.blocks[0].size);
  const scores = new Float32Array(count * weightCount);

  return {
    async update(state, update, coefficients): Promise<number> {
      let total = 0;
      for (const block of particles.blocks) {
        const scored = await scoring
          .on(block)
          .run({ weights: particles.part(state.weights, block), ...read(block, update) });
        particles.part(scores, block).set(scored.scores);
        total += scored.total[0];
      }
      const { distances } = await measuring.run({ weights: state.weights });
      const bandwidth = Float32Array.of(medianBandwidth(distances, count));
      Object.assign(
        state,
        await moving.run({ ...state, scores, distances, bandwidth, coefficients: Float32Array.from(coefficients) }),
      );
      return total / count;
    },
    async dispose(): Promise<void> {
      for (const program of [scoring, measuring, moving]) await program.dispose();
    },
  };
}

import type { Tensor } from '@tensorflow/tfjs-core';
import type { Shapes, Tensors, Values } from '../engine/device.ts';
import { valueAndGradients } from '../engine/gradients.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Architecture } from '../networks/architecture.ts';
import type { Batch } from '../networks/model.ts';
import { sum } from '../numeric/statistics.ts';
import { ADAM_COEFFICIENTS, type AdamState, adamUpdate, type Direction } from './adam.ts';
import type { Batches } from './batches.ts';
import type { Block } from './blocks.ts';
import { wait } from './futures.ts';
import type { ActiveBlock, ParticleSet } from './particle-set.ts';
import type { Placement } from './placement.ts';
import { spares } from './spares.ts';

export interface DescentSettings {
  placement: Placement;
  architecture: Architecture;
  batches: Batches;
  /** [particles] */
  loss(weights: Tensor, batch: Batch): Tensor;
  direction: Direction;
  /** A particle's gradient is scaled down to at most this length. */
  largestGradient?: number;
  /** Unrolled into one graph, which shares the cost of a call and of copying the state out. */
  updatesPerCall: number;
}

/** The updates from `first` on, with Adam's coefficients for each. */
export interface Stretch {
  first: number;
  /** A multiple of `updatesPerCall`. */
  updates: number;
  coefficients(update: number): number[];
  /** Where in a particle's sequence of batches an update takes its own. In order when absent. */
  batchOf?(update: number): number;
}

/** Particles that each follow their own gradient. */
export interface Descent {
  /** Changes their state in place, and returns a sample of the mean loss on the way. */
  advance(particles: ParticleSet<AdamState<Float32Array>>, stretch: Stretch): Promise<number>;
  dispose(): Promise<void>;
}

const STATE = ['weights', 'gradientSum', 'squareSum'] as const;

type Reader = ReturnType<Batches['reader']>;

export function compileDescent(settings: DescentSettings): Descent {
  const { placement, batches, updatesPerCall } = settings;
  const program = placement.compile(
    (inputs) => unrolledUpdates(settings, inputs),
    (size) => shapesOf(settings, size),
  );
  const withReaders = spares(() => Array.from({ length: updatesPerCall }, () => batches.reader(placement.blockSize)));

  /** A block makes all of its updates before it leaves the active set, so its state stays in the cache. */
  function descend(block: ActiveBlock<AdamState<Float32Array>>, stretch: Stretch): Promise<number> {
    return withReaders(async (readers) => {
      let current: Record<string, Float32Array> = block.state;
      let totalLoss = 0;
      for (let done = 0; done < stretch.updates; done += updatesPerCall) {
        current = await block.run(program, { ...current, ...feedFor(readers, block, stretch.first + done, stretch) });
        totalLoss += current.loss[0];
      }
      for (const name of STATE) block.state[name].set(current[name]);
      return (totalLoss * updatesPerCall) / stretch.updates;
    });
  }

  return {
    async advance(particles, stretch): Promise<number> {
      return sum(await wait(particles.launch((block) => descend(block, stretch)))) / particles.count;
    },
    dispose: () => program.dispose(),
  };
}

function feedFor(readers: Reader[], block: Block, first: number, stretch: Stretch): Values {
  const feed: Values = {};
  for (const [turn, read] of readers.entries()) {
    const { inputs, observed } = read(block, stretch.batchOf?.(first + turn) ?? first + turn);
    feed[`inputs${turn}`] = inputs;
    feed[`observed${turn}`] = observed;
    feed[`coefficients${turn}`] = Float32Array.from(stretch.coefficients(first + turn));
  }
  return feed;
}

function unrolledUpdates(
  { loss, direction, largestGradient, updatesPerCall }: DescentSettings,
  inputs: Tensors,
): Tensors {
  let state = inputs as AdamState<Tensor>;
  const losses: Tensor[] = [];
  for (let turn = 0; turn < updatesPerCall; turn++) {
    const batch = { inputs: inputs[`inputs${turn}`], observed: inputs[`observed${turn}`] };
    const { value, gradients } = valueAndGradients((weights) => loss(weights, batch), [state.weights]);
    const gradient = largestGradient ? clipped(gradients[0], largestGradient) : gradients[0];
    state = adamUpdate(state, gradient, inputs[`coefficients${turn}`], direction);
    losses.push(value);
  }
  // A gradient does not need the loss itself, so reporting only one spares computing the others.
  return { ...state, loss: tf.sum(losses[0]) };
}

function clipped(gradient: Tensor, largest: number): Tensor {
  const squaredLength = tf.sum(tf.square(gradient), 1, true);
  return tf.mul(gradient, tf.rsqrt(tf.maximum(tf.div(squaredLength, largest ** 2), 1)));
}

function shapesOf({ architecture, batches, updatesPerCall }: DescentSettings, size: number): Shapes {
  const shapes: Shapes = Object.fromEntries(STATE.map((name) => [name, [size, architecture.weightCount]]));
  for (let turn = 0; turn < updatesPerCall; turn++) {
    shapes[`inputs${turn}`] = batches.shapes(size).inputs;
    shapes[`observed${turn}`] = batches.shapes(size).observed;
    shapes[`coefficients${turn}`] = [ADAM_COEFFICIENTS];
  }
  return shapes;
}

import type { Tensor } from '@tensorflow/tfjs-core';
import type { Shapes, Tensors, Values } from '../engine/device.ts';
import { valueAndGradients } from '../engine/gradients.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Architecture } from '../networks/architecture.ts';
import type { Batch } from '../networks/model.ts';
import { sum } from '../numeric/statistics.ts';
import { type AdamState, adamCoefficients, adamUpdate, type Direction } from './adam.ts';
import type { Batches } from './batches.ts';
import type { Block } from './blocks.ts';
import { type Feed, feedOf } from './feed.ts';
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
  weightDecay?: number;
  /** A particle's gradient is scaled down to at most this length. */
  largestGradient?: number;
  /** Unrolled into one graph, which shares the cost of a call and of copying the state out. */
  updatesPerCall: number;
}

/** The updates from `first` on. */
export interface Stretch {
  first: number;
  /** A multiple of `updatesPerCall`. */
  updates: number;
  learningRate(update: number): number;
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

type Reader = ReturnType<Feed['reader']>;

export function compileDescent(settings: DescentSettings): Descent {
  const { placement, batches, weightDecay, updatesPerCall } = settings;
  const feed = feedOf(batches);
  const program = placement.compile(
    (inputs) => unrolledUpdates(settings, feed, inputs),
    (size) => shapesOf(settings, feed, size),
  );
  const withReaders = spares(() => Array.from({ length: updatesPerCall }, () => feed.reader(placement.blockSize)));

  function inputsFor(readers: Reader[], block: Block, first: number, { batchOf, learningRate }: Stretch): Values {
    const inputs: Values = {};
    for (const [turn, read] of readers.entries()) {
      const update = first + turn;
      const coefficients = Float32Array.from(adamCoefficients(update, learningRate(update), weightDecay));
      addTurn(inputs, turn, { ...read(block, batchOf?.(update) ?? update), coefficients });
    }
    return inputs;
  }

  /** A block makes all of its updates before it leaves the active set, so its state stays in the cache. */
  function descend(block: ActiveBlock<AdamState<Float32Array>>, stretch: Stretch): Promise<number> {
    return withReaders(async (readers) => {
      let current: Record<string, Float32Array> = block.state;
      let totalLoss = 0;
      for (let done = 0; done < stretch.updates; done += updatesPerCall) {
        current = await block.run(program, { ...current, ...inputsFor(readers, block, stretch.first + done, stretch) });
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

function unrolledUpdates(
  { loss, direction, largestGradient, updatesPerCall }: DescentSettings,
  feed: Feed,
  inputs: Tensors,
): Tensors {
  const receive = feed.receiver();
  let state = inputs as AdamState<Tensor>;
  const losses: Tensor[] = [];
  for (let turn = 0; turn < updatesPerCall; turn++) {
    const own = ofTurn(inputs, turn);
    const batch = receive(own);
    const { value, gradients } = valueAndGradients((weights) => loss(weights, batch), [state.weights]);
    const gradient = largestGradient ? clipped(gradients[0], largestGradient) : gradients[0];
    state = adamUpdate(state, gradient, own.coefficients, direction);
    losses.push(value);
  }
  // A gradient does not need the loss itself, so reporting only one spares computing the others.
  return { ...state, loss: tf.sum(losses[0]) };
}

export function clipped(gradient: Tensor, largest: number): Tensor {
  const squaredLength = tf.sum(tf.square(gradient), 1, true);
  return tf.mul(gradient, tf.rsqrt(tf.maximum(tf.div(squaredLength, largest ** 2), 1)));
}

function shapesOf({ architecture, weightDecay, updatesPerCall }: DescentSettings, feed: Feed, size: number): Shapes {
  const shapes: Shapes = Object.fromEntries(STATE.map((name) => [name, [size, architecture.weightCount]]));
  const coefficients = [adamCoefficients(0, 1, weightDecay).length];
  for (let turn = 0; turn < updatesPerCall; turn++) addTurn(shapes, turn, { ...feed.shapes(size), coefficients });
  return shapes;
}

/** Each unrolled update has inputs of its own, which are named after its turn. */
export function addTurn<Input>(all: Record<string, Input>, turn: number, own: Record<string, NoInfer<Input>>): void {
  for (const name in own) all[`${turn}/${name}`] = own[name];
}

export function ofTurn(all: Tensors, turn: number): Tensors {
  const own = Object.entries(all).filter(([name]) => name.startsWith(`${turn}/`));
  return Object.fromEntries(own.map(([name, tensor]) => [name.slice(`${turn}/`.length), tensor]));
}

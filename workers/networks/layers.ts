import type { Tensor } from '@tensorflow/tfjs-core';
import { silu } from '../engine/functions.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Random } from '../numeric/random.ts';
import { sum } from '../numeric/statistics.ts';

/**
 * A `factor` multiplies a unit or an input. An `embedding` places an input or a token. The `noise` is the outputs that
 * all rows share, and the `statistics` are those of batch normalisation.
 */
export type Role = 'matrix' | 'bias' | 'factor' | 'embedding' | 'noise' | 'statistics';

/** One of a layer's arrays of weights. */
export interface Parameter {
  role: Role;
  /** Without the particle axis. That of a matrix is [fan-out, fan-in]. */
  shape: number[];
  isHiddenMatrix?: boolean;
  /** At how many places of a row it is applied. Default 1. */
  places?: number;
  /** Draws one element's starting value. */
  initial(random: Random): number;
}

/**
 * Activations are [particles, units, rows]. With rows last, a layer of two outputs fills the processor's vectors as
 * well as a wide one does, and every row goes through the same instructions.
 */
export interface Layer {
  /** The activations that one row gives rise to. */
  units: number;
  parameters: Parameter[];
  /** How many channels it normalises by a batch. */
  normalised?: number;
  /** Each parameter has a leading particle axis. That of `x` may have length 1, for rows that all particles share. */
  apply(x: Tensor, parameters: Tensor[], pass: Pass): Tensor;
}

/** Each is [particles, channels, 1]. */
export interface Statistics {
  mean: Tensor;
  variance: Tensor;
}

/** Gives a layer the statistics to normalise by: in training those of its batch, and otherwise stored ones. */
export type Pass = (channels: number, ofBatch: () => Statistics) => Statistics;

/** A layer made of others. `wire` gets each as a function of its input alone. */
export function composite(layers: Layer[], wire: (x: Tensor, parts: ((x: Tensor) => Tensor)[]) => Tensor): Layer {
  return {
    units: sum(layers.map(({ units }) => units)),
    parameters: layers.flatMap(({ parameters }) => parameters),
    normalised: sum(layers.map(({ normalised = 0 }) => normalised)),
    apply(x, parameters, pass): Tensor {
      const rest = [...parameters];
      const owned = layers.map((layer) => rest.splice(0, layer.parameters.length));
      return wire(
        x,
        layers.map((layer, index) => (input) => layer.apply(input, owned[index], pass)),
      );
    },
  };
}

export function sequence(...layers: Layer[]): Layer {
  return composite(layers, (x, parts) => parts.reduce((input, part) => part(input), x));
}

export function residual(...layers: Layer[]): Layer {
  return composite([sequence(...layers)], (x, [branch]) => tf.add(x, branch(x)));
}

/** A layer with no weights. */
export function fixed(apply: (x: Tensor) => Tensor, units = 0): Layer {
  return { units, parameters: [], apply: (x) => apply(x) };
}

/** The same layer, counted as working on [particles, units, places × rows]. */
export function atPlaces(places: number, layer: Layer): Layer {
  const parameters = layer.parameters.map((parameter) => ({ ...parameter, places }));
  return { ...layer, units: places * layer.units, parameters };
}

export const ACTIVATIONS = { silu, relu: tf.relu, tanh: tf.tanh };

/** Starts a weight uniform within 1 / √inputs. */
export function withinFanIn(inputs: number): Parameter['initial'] {
  return (random) => (2 * random.uniform() - 1) / Math.sqrt(inputs);
}

export function linear(inputs: number, units: number, isHiddenMatrix = true): Layer {
  return {
    units,
    parameters: [{ role: 'matrix', shape: [units, inputs], initial: withinFanIn(inputs), isHiddenMatrix }],
    apply: (x, [weight]) => tf.matMul(weight, x),
  };
}

export function bias(units: number, initial: Parameter['initial']): Layer {
  return {
    units: 0,
    parameters: [{ role: 'bias', shape: [units, 1], initial }],
    apply: (x, [offset]) => tf.add(x, offset),
  };
}

export function affine(inputs: number, units: number, isHiddenMatrix = true): Layer {
  return sequence(linear(inputs, units, isHiddenMatrix), bias(units, withinFanIn(inputs)));
}

/** A learnt factor and a learnt offset for each unit, which start by changing nothing. */
export function rescaling(units: number): Layer {
  return {
    units: 0,
    parameters: [
      { role: 'factor', shape: [units, 1], initial: () => 1 },
      { role: 'bias', shape: [units, 1], initial: () => 0 },
    ],
    apply: (x, [factor, offset]) => tf.add(tf.mul(x, factor), offset),
  };
}

/** Appends outputs that are weights, and so are the same for every row. */
export function sharedOutputs(count: number): Layer {
  return {
    units: count,
    parameters: [{ role: 'noise', shape: [count, 1], initial: () => 0 }],
    apply: (x, [shared]) => withShared(x, shared),
  };
}

/** @param shared [particles or 1, count, 1] */
export function withShared(outputs: Tensor, shared: Tensor): Tensor {
  const [particles, , rows] = outputs.shape as number[];
  return tf.concat([outputs, tf.tile(shared, [particles / shared.shape[0], 1, rows])], 1);
}

/** A gate is stored divided by this, so that it moves faster than the weights do. */
export const GATE_SPEED = 3;

/**
 * Gives a dense first layer one learnt factor for each of the table's inputs, which can turn down an irrelevant one for
 * all units at once. The factors scale the layer's weights and not its rows, so they cost a prediction nothing.
 * @param sources for each embedded input after the first `width`, the one whose factor it shares
 */
export function gated(layer: Layer, width: number, sources: number[]): Layer {
  return {
    ...layer,
    parameters: [...layer.parameters, { role: 'factor', shape: [width], initial: () => 1 / GATE_SPEED }],
    apply(x, [weight, ...others], pass): Tensor {
      const gates = others.pop() as Tensor;
      const perInput = sources.length > 0 ? tf.concat([gates, pick(gates, sources)], 1) : gates;
      return layer.apply(x, [tf.mul(weight, tf.expandDims(tf.mul(perInput, GATE_SPEED), 1)), ...others], pass);
    },
  };
}

/** The given units of `x`, which is [particles, units, ...]. */
export function pick(x: Tensor, units: number[]): Tensor {
  return tf.gather(x, tf.tensor1d(units, 'int32'), 1);
}

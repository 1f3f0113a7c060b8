import type { Tensor } from '@tensorflow/tfjs-core';
import { convolve, maxPool, upsample } from '../../../workers/engine/convolution.ts';
import { logGamma, logGammaRatio, logSoftmax, logSumExp, silu } from '../../../workers/engine/functions.ts';
import { tf } from '../../../workers/engine/tensorflow.ts';

/** `a` has rank 3. `b` broadcasts against it, and `axis` is one of its axes. */
export type Operation = (a: Tensor, b: Tensor, axis: number) => Tensor;

const positive = (x) => tf.add(tf.square(x), 0.5);
const like = (b, a) => tf.broadcastTo(b, a.shape);
const choose = (condition) => (a, b) => tf.where(condition(a, b), tf.square(a), tf.mul(a, b));
const lastAndFirst = (a, axis) => tf.tensor1d([a.shape[axis] - 1, 0, 0], 'int32');
const along = (a, axis, value, otherwise) => a.shape.map((_, index) => (index === axis ? value : otherwise));
const asGrid = (a) => tf.reshape(a, [1, ...a.shape, 1]);
/** Filters of 3 × 3 for the channels of `a`, with no two taps alike. */
const filtersFrom = (b, a) =>
  tf.mul(
    tf.tile(tf.transpose(like(b, a)), [1, 1, 9]),
    tf.tensor(Array.from({ length: 9 * a.shape[0] }, (_, tap) => Math.sin(tap) / 4)),
  );

export const OPERATIONS: Record<string, Operation> = {
  ...Object.fromEntries(
    'abs cos erf exp expm1 floor neg relu sigmoid sign sin softplus square tanh clone'
      .split(' ')
      .map((name) => [name, (a) => tf[name](a)]),
  ),
  ...Object.fromEntries(
    'log log1p reciprocal rsqrt sqrt'.split(' ').map((name) => [name, (a) => tf[name](positive(a))]),
  ),
  ...Object.fromEntries(
    'add sub mul maximum minimum squaredDifference'.split(' ').map((name) => [name, (a, b) => tf[name](a, b)]),
  ),
  ...Object.fromEntries(
    'equal notEqual greater greaterEqual less lessEqual'.split(' ').map((name) => [name, choose(tf[name])]),
  ),
  ...Object.fromEntries(
    'sum mean min max'.split(' ').map((name) => [name, (a, _, axis) => tf[name](a, axis, axis === 1)]),
  ),
  step: (a) => tf.step(a, 0.25),
  leakyRelu: (a) => tf.leakyRelu(a, 0.1),
  clipByValue: (a) => tf.clipByValue(a, -1, 1),
  div: (a, b) => tf.div(a, positive(b)),
  pow: (a, b) => tf.pow(positive(a), b),
  addN: (a, b) => tf.addN([a, like(b, a), tf.square(a)]),
  logicalAnd: choose((a, b) => tf.logicalAnd(tf.greater(a, 0), tf.less(b, 0))),
  logicalOr: choose((a, b) => tf.logicalOr(tf.greater(a, 0), tf.less(b, 0))),
  logicalNot: choose((a) => tf.logicalNot(tf.greater(a, 0))),
  cast: (a) => tf.mul(a, tf.cast(tf.greater(a, 0), 'float32')),
  constants: (a) => tf.add(tf.mul(tf.add(a, tf.zerosLike(a)), tf.onesLike(a)), tf.div(tf.fill(a.shape, 3), 2)),
  reshape: (a) => tf.reshape(a, [-1, a.shape[0]]),
  expandDims: (a, _, axis) => tf.expandDims(a, axis - 3),
  transpose: (a, _, axis) => tf.transpose(a, [axis, (axis + 2) % 3, (axis + 1) % 3]),
  tile: (a, _, axis) => tf.tile(a, along(a, axis, 3, 1)),
  pad: (a, _, axis) => tf.pad(a, along(a, axis, [1, 2], [0, 0]), 0.5),
  gather: (a, _, axis) => tf.gather(a, lastAndFirst(a, axis), axis),
  slice: (a, _, axis) => tf.slice(a, along(a, axis, a.shape[axis] - 1, 0), along(a, axis, 1, -1)),
  split: (a, b, axis) => tf.split(tf.concat([a, like(b, a)], axis), [1, -1], axis)[1],
  unstack: (a, _, axis) => tf.unstack(a, axis).at(-1),
  stack: (a, b, axis) => tf.stack([a, like(b, a)], axis),
  softmax: (a) => tf.softmax(a),
  cumsum: (a, _, axis) => tf.cumsum(a, axis, axis === 0, axis === 1),
  oneHot: (a) => tf.mul(a, tf.slice(tf.oneHot(lastAndFirst(a, 2), 5), 0, [1, a.shape[2]])),
  'matMul, first transposed': (a, b) => tf.matMul(a, like(b, a), true, false),
  'matMul, second transposed': (a, b) => tf.matMul(a, like(b, a), false, true),
  'matMul of a transpose': (a, b) => tf.matMul(tf.transpose(a, [0, 2, 1]), like(b, a)),
  'matMul, broadcast': (a, b) => tf.matMul(a, tf.sum(tf.matMul(a, like(b, a), true), 0, true)),
  convolve: (a, b) => convolve(asGrid(a), filtersFrom(b, a), [3, 3]),
  maxPool: (a) => maxPool(asGrid(a)),
  upsample: (a) => upsample(asGrid(a), [2 * a.shape[1], 2 * a.shape[2] - 1]),
  silu: (a) => silu(a),
  logSumExp: (a, _, axis) => logSumExp(a, axis),
  logSoftmax: (a, _, axis) => logSoftmax(a, axis),
  logGamma: (a) => logGamma(positive(a)),
  logGammaRatio: (a, b) => logGammaRatio(positive(a), positive(b)),
};

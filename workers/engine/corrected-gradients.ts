/** Replacements for the gradients of TensorFlow.js that are absent, wrong or wasteful. */
import type {
  BatchMatMulAttrs,
  CumsumAttrs,
  GradConfig,
  SplitVAttrs,
  Tensor,
  TileAttrs,
  UnpackAttrs,
} from '@tensorflow/tfjs-core';
import { tf } from './tensorflow.ts';

type Gradients = Record<string, () => Tensor>;

function rule<Attributes>(
  kernelName: string,
  inputsToSave: string[],
  gradients: (upstream: Tensor, inputs: Tensor[], attributes: Attributes) => Gradients,
): GradConfig {
  return { kernelName, inputsToSave, gradFunc: gradients as GradConfig['gradFunc'] };
}

/** Sums a gradient over the axes along which `input` was broadcast. */
function unbroadcast(gradient: Tensor, input: Tensor): Tensor {
  const axes = tf.backend_util.getReductionAxes(input.shape, gradient.shape);
  return tf.reshape(axes.length > 0 ? tf.sum(gradient, axes) : gradient, input.shape);
}

function binaryRule<Attributes>(
  kernelName: string,
  partials: (upstream: Tensor, a: Tensor, b: Tensor, attributes: Attributes) => Tensor[],
): GradConfig {
  return rule<Attributes>(kernelName, ['a', 'b'], (upstream, [a, b], attributes) => {
    const [forA, forB] = partials(upstream, a, b, attributes);
    return { a: () => unbroadcast(forA, a), b: () => unbroadcast(forB, b) };
  });
}

const masked = (upstream: Tensor, mask: Tensor): Tensor => tf.mul(upstream, tf.cast(mask, 'float32'));
const zeroFor = (input: Tensor) => (): Tensor => tf.zeros(input.shape);

/**
 * The originals reuse the kernel's output, which the tape treats as a constant, so their second derivatives are wrong.
 * These compute it again, and compiling merges the two.
 */
const FROM_INPUTS = [
  rule(tf.Exp, ['x'], (upstream, [x]) => ({ x: () => tf.mul(upstream, tf.exp(x)) })),
  rule(tf.Tanh, ['x'], (upstream, [x]) => ({ x: () => tf.mul(upstream, tf.sub(1, tf.square(tf.tanh(x)))) })),
  rule(tf.Sigmoid, ['x'], (upstream, [x]) => ({
    x: () => tf.mul(upstream, tf.mul(tf.sigmoid(x), tf.sub(1, tf.sigmoid(x)))),
  })),
  rule(tf.Softmax, ['logits'], (upstream, [logits]) => ({
    logits: () => {
      const probabilities = tf.softmax(logits);
      return tf.mul(probabilities, tf.sub(upstream, tf.sum(tf.mul(upstream, probabilities), -1, true)));
    },
  })),
  binaryRule(tf.Pow, (upstream, base, exponent) => [
    tf.mul(upstream, tf.mul(exponent, tf.pow(base, tf.sub(exponent, 1)))),
    tf.mul(upstream, tf.mul(tf.pow(base, exponent), tf.log(tf.where(tf.greater(base, 0), base, tf.onesLike(base))))),
  ]),
];

/** The originals fail when an operand is broadcast. */
const BROADCASTING = [
  binaryRule(tf.Maximum, (upstream, a, b) => [
    masked(upstream, tf.greaterEqual(a, b)),
    masked(upstream, tf.less(a, b)),
  ]),
  binaryRule(tf.Minimum, (upstream, a, b) => [
    masked(upstream, tf.lessEqual(a, b)),
    masked(upstream, tf.greater(a, b)),
  ]),
  binaryRule(tf.SquaredDifference, (upstream, a, b) => {
    const gradient = tf.mul(upstream, tf.mul(2, tf.sub(a, b)));
    return [gradient, tf.neg(gradient)];
  }),
  rule<BatchMatMulAttrs>(tf.BatchMatMul, ['a', 'b'], (upstream, [a, b], { transposeA, transposeB }) => ({
    a: () =>
      unbroadcast(
        transposeA ? tf.matMul(b, upstream, transposeB, true) : tf.matMul(upstream, b, false, !transposeB),
        a,
      ),
    b: () =>
      unbroadcast(
        transposeB ? tf.matMul(upstream, a, true, transposeA) : tf.matMul(a, upstream, !transposeA, false),
        b,
      ),
  })),
];

/** Without these, a condition that depends on the point of differentiation is an error. */
const CONDITIONS = [
  ...[tf.Equal, tf.NotEqual, tf.Greater, tf.GreaterEqual, tf.Less, tf.LessEqual, tf.LogicalAnd, tf.LogicalOr].map(
    (kernelName) => rule(kernelName, ['a', 'b'], (_, [a, b]) => ({ a: zeroFor(a), b: zeroFor(b) })),
  ),
  rule(tf.LogicalNot, ['x'], (_, [x]) => ({ x: zeroFor(x) })),
];

const LAYOUT = [
  // The original takes a slice for every copy.
  rule<TileAttrs>(tf.Tile, ['x'], (upstream, [x], { reps }) => ({
    x: () => {
      const copies = tf.reshape(
        upstream,
        x.shape.flatMap((length, axis) => [reps[axis], length]),
      );
      return tf.sum(
        copies,
        x.shape.map((_, axis) => 2 * axis),
      );
    },
  })),
  // The originals fail when there is just one piece, whose gradient does not come as a list.
  rule<UnpackAttrs>(tf.Unpack, [], (upstream, _, { axis }) => ({ value: () => tf.stack([upstream].flat(), axis) })),
  rule<SplitVAttrs>(tf.SplitV, [], (upstream, _, { axis }) => ({ x: () => tf.concat([upstream].flat(), axis) })),
  // The original transposes its result unless the axis is the last.
  rule<CumsumAttrs>(tf.Cumsum, [], (upstream, _, { axis, exclusive, reverse }) => ({
    x: () => tf.cumsum(upstream, axis, exclusive, !reverse),
  })),
];

export const CORRECTED_GRADIENTS: readonly GradConfig[] = [...FROM_INPUTS, ...BROADCASTING, ...CONDITIONS, ...LAYOUT];

import type { ClipByValueAttrs, LeakyReluAttrs, StepAttrs } from '@tensorflow/tfjs-core';
import type { DataType, Node } from '../graph.ts';
import { ONNX_TYPES } from '../onnx-writer.ts';
import { elementwise, scalar } from '../operators.ts';
import { tf } from '../tensorflow.ts';
import type { Kernel } from './kernel.ts';

export function cast(x: Node, dtype: DataType): Node {
  return x.dtype === dtype ? x : elementwise('Cast', [x], { dtype, attributes: { to: ONNX_TYPES[dtype] } });
}

const add = (a: Node, b: Node): Node => elementwise('Add', [a, b]);
const subtract = (a: Node, b: Node): Node => elementwise('Sub', [a, b]);
const multiply = (a: Node, b: Node): Node => elementwise('Mul', [a, b]);
const divide = (a: Node, b: Node): Node => elementwise('Div', [a, b]);
const square = (x: Node): Node => multiply(x, x);
const select = (condition: Node, yes: Node, no: Node): Node =>
  elementwise('Where', [condition, yes, no], { dtype: yes.dtype });

export const equal = (a: Node, b: Node): Node => elementwise('Equal', [a, b], { dtype: 'bool' });

/** ONNX has no log1p. Goldberg's form cancels the rounding error of 1 + x. */
function log1p(x: Node): Node {
  const sum = add(x, scalar(1));
  const corrected = multiply(elementwise('Log', [sum]), divide(x, subtract(sum, scalar(1))));
  return select(equal(sum, scalar(1)), x, corrected);
}

/** ONNX has no expm1. It equals tanh(x / 2) (exp(x) + 1), which does not cancel near 0. */
function expm1(x: Node): Node {
  return multiply(elementwise('Tanh', [multiply(x, scalar(0.5))]), add(elementwise('Exp', [x]), scalar(1)));
}

/** A ramp so steep that it is a step for every normal float: one vectorised pass, where a comparison takes two. */
function step(x: Node, below: number): Node {
  const above = elementwise('HardSigmoid', [x], { attributes: { alpha: { float: 2 ** 127 }, beta: { float: 0 } } });
  return add(multiply(above, scalar(1 - below)), scalar(below));
}

function unary(operator: string): Kernel {
  return ({ x }) => elementwise(operator, [x]);
}

function binary(operator: string, resultType?: DataType): Kernel {
  return ({ a, b }) => {
    const common = tf.upcastType(a.dtype as 'float32', b.dtype as 'float32') as DataType;
    return elementwise(operator, [cast(a, common), cast(b, common)], { dtype: resultType ?? common });
  };
}

const SAME_IN_ONNX = 'Abs Cos Erf Exp Floor Log Neg Reciprocal Relu Sigmoid Sign Sin Softplus Sqrt Tanh'.split(' ');

export const ELEMENTWISE_KERNELS: Record<string, Kernel> = {
  ...Object.fromEntries(SAME_IN_ONNX.map((name) => [name, unary(name)])),
  Identity: ({ x }) => x,
  Cast: ({ x }, { dtype }: { dtype: DataType }) => cast(x, dtype),
  Square: ({ x }) => square(x),
  Rsqrt: ({ x }) => elementwise('Reciprocal', [elementwise('Sqrt', [x])]),
  Log1p: ({ x }) => log1p(x),
  Expm1: ({ x }) => expm1(x),
  Step: ({ x }, { alpha }: StepAttrs) => step(x, alpha),
  LeakyRelu: ({ x }, { alpha }: LeakyReluAttrs) =>
    elementwise('LeakyRelu', [x], { attributes: { alpha: { float: alpha } } }),
  ClipByValue: ({ x }, { clipValueMin, clipValueMax }: ClipByValueAttrs) =>
    elementwise('Clip', [x, scalar(clipValueMin, x.dtype), scalar(clipValueMax, x.dtype)]),

  Add: binary('Add'),
  Sub: binary('Sub'),
  Multiply: binary('Mul'),
  RealDiv: binary('Div'),
  Pow: binary('Pow'),
  Maximum: binary('Max'),
  Minimum: binary('Min'),
  SquaredDifference: ({ a, b }) => square(subtract(a, b)),
  AddN: (terms) => Object.values(terms).reduce(add),

  Equal: binary('Equal', 'bool'),
  NotEqual: ({ a, b }) => elementwise('Not', [equal(a, b)]),
  Greater: binary('Greater', 'bool'),
  GreaterEqual: binary('GreaterOrEqual', 'bool'),
  Less: binary('Less', 'bool'),
  LessEqual: binary('LessOrEqual', 'bool'),
  LogicalAnd: binary('And'),
  LogicalOr: binary('Or'),
  LogicalNot: unary('Not'),
  Select: ({ condition, t, e }) => select(condition, t, e),
};

/**
 * Constructors of graph nodes, each of which simplifies as it builds. Gradients are full of ones, zeros, copies and
 * broadcasts, and every node that is left out saves a pass over memory.
 */

import { createNode, type DataType, type Node, type Shape, sizeOf } from './graph.ts';
import { tf } from './tensorflow.ts';

export function constant(values: ArrayLike<number>, shape: Shape, dtype: DataType): Node {
  if (values.length > 0 && isUniform(values)) return filled(values[0], shape, dtype);
  return createNode({ operator: 'Constant', inputs: [], shape, dtype, values });
}

export function scalar(value: number, dtype: DataType = 'float32'): Node {
  return createNode({ operator: 'Constant', inputs: [], shape: [], dtype, values: [value] });
}

export function filled(value: number, shape: Shape, dtype: DataType): Node {
  return expand(scalar(value, dtype), shape);
}

/** Axes, sizes and the like, which ONNX operators take as inputs. */
export function integers(values: readonly number[]): Node {
  return createNode({ operator: 'Constant', inputs: [], shape: [values.length], dtype: 'int64', values });
}

/** An operator whose result has the type of its first input. */
export function apply(operator: string, inputs: Node[], shape: Shape, attributes?: Node['attributes']): Node {
  return createNode({ operator, inputs, shape, dtype: inputs[0].dtype, attributes });
}

export function expand(node: Node, shape: Shape): Node {
  if (sizeOf(node.shape) === sizeOf(shape)) return reshape(node, shape);
  return apply('Expand', [unexpanded(node), integers(shape)], shape);
}

export function reshape(node: Node, shape: Shape): Node {
  if (tf.util.arraysEqual([...node.shape], [...shape])) return node;
  if (node.operator === 'Reshape') return reshape(node.inputs[0], shape);
  if (node.operator === 'Expand' && sizeOf(node.inputs[0].shape) === 1) {
    return expand(reshape(node.inputs[0], []), shape);
  }
  return apply('Reshape', [node, integers(shape)], shape);
}

export function transpose(node: Node, order: readonly number[]): Node {
  const shape = order.map((axis) => node.shape[axis]);
  const moved = order.filter((axis) => node.shape[axis] > 1);
  if (moved.every((axis, index) => index === 0 || axis > moved[index - 1])) return reshape(node, shape);
  return apply('Transpose', [node], shape, { perm: order });
}

export function slice(node: Node, begin: readonly number[], shape: Shape): Node {
  if (sizeOf(shape) === sizeOf(node.shape)) return node;
  const piece = piecesOf(node).find((each) => `${each.begin};${each.node.shape}` === `${begin};${shape}`);
  if (piece) return piece.node;
  const end = begin.map((start, axis) => start + shape[axis]);
  return apply('Slice', [node, integers(begin), integers(end)], shape);
}

export function concat(nodes: Node[], axis: number): Node {
  if (nodes.length === 1) return nodes[0];
  const length = nodes.reduce((total, node) => total + node.shape[axis], 0);
  return apply('Concat', nodes, nodes[0].shape.with(axis, length), { axis });
}

/** What a concatenation is made of, and where each piece begins. Any other node has no pieces. */
function piecesOf({ operator, inputs, attributes, shape }: Node): { node: Node; begin: number[] }[] {
  if (operator !== 'Concat') return [];
  const axis = attributes?.axis as number;
  let end = 0;
  return inputs.map((node) => {
    const begin = shape.map((_, index) => (index === axis ? end : 0));
    end += node.shape[axis];
    return { node, begin };
  });
}

/** Keeps the reduced axes, with length 1. */
export function reduce(operator: string, node: Node, axes: readonly number[]): Node {
  const long = axes.filter((axis) => node.shape[axis] !== 1);
  if (long.length === 0) return node;
  const shape = node.shape.map((length, axis) => (long.includes(axis) ? 1 : length));
  return apply(operator, [node, integers(long)], shape);
}

export function matMul(a: Node, b: Node, transposeA: boolean, transposeB: boolean): Node {
  if (isMatrixTranspose(a)) return matMul(a.inputs[0], b, !transposeA, transposeB);
  if (isMatrixTranspose(b)) return matMul(a, b.inputs[0], transposeA, !transposeB);
  const [rows, inner] = transposeA ? a.shape.slice(-2).reverse() : a.shape.slice(-2);
  const [otherInner, columns] = transposeB ? b.shape.slice(-2).reverse() : b.shape.slice(-2);
  if (inner !== otherInner) throw new Error(`Cannot multiply matrices of shapes [${a.shape}] and [${b.shape}].`);
  const shape = [...broadcastShape([a.shape.slice(0, -2), b.shape.slice(0, -2)]), rows, columns];
  if (!transposeA && !transposeB) return apply('MatMul', [a, b], shape);
  return apply('FusedMatMul', [a, b], shape, { transA: Number(transposeA), transB: Number(transposeB) });
}

/** Works on the operands as they were before any broadcast, and broadcasts the result only if it must. */
export function elementwise(
  operator: string,
  operands: Node[],
  { dtype = operands[0].dtype, attributes }: Partial<Pick<Node, 'dtype' | 'attributes'>> = {},
): Node {
  const inputs = operands.map(unexpanded);
  const shape = broadcastShape(inputs.map((input) => input.shape));
  const result =
    shortcut(operator, inputs) ??
    pieceByPiece(inputs, shape, (pieces) => elementwise(operator, pieces, { dtype, attributes })) ??
    createNode({ operator, inputs, shape, dtype, attributes });
  return expand(result, broadcastShape(operands.map((operand) => operand.shape)));
}

/** From this many values a piece, copying the pieces together costs more than a node for each. */
const LARGE_PIECE = 2 ** 14;

/**
 * Works on a large concatenation without making it. A network's gradient is one, of its layers' gradients, so from one
 * unrolled update to the next the weights stay in layers and are neither joined nor cut.
 */
function pieceByPiece(inputs: Node[], shape: Shape, combine: (pieces: Node[]) => Node): Node | undefined {
  const isWhole = (input: Node): boolean => `${input.shape}` === `${shape}`;
  const joined = inputs.find((input) => input.operator === 'Concat' && isWhole(input));
  if (!joined || sizeOf(shape) < LARGE_PIECE * joined.inputs.length) return undefined;
  const axis = joined.attributes?.axis as number;
  if (!inputs.every((input) => isWhole(input) || (input.shape.at(axis - shape.length) ?? 1) === 1)) return undefined;
  const results = piecesOf(joined).map(({ node, begin }) =>
    combine(inputs.map((input) => (isWhole(input) ? slice(input, begin, node.shape) : input))),
  );
  return concat(results, axis);
}

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  Add: (a, b) => a + b,
  Sub: (a, b) => a - b,
  Mul: (a, b) => a * b,
  Div: (a, b) => a / b,
};

/** The result of arithmetic that needs no node: on two constants, or with a 0 or a 1. */
function shortcut(operator: string, [a, b]: Node[]): Node | undefined {
  if (operator === 'Neg' && a.operator === 'Neg') return a.inputs[0];
  if (!(operator in ARITHMETIC) || a.dtype !== 'float32') return undefined;
  const [left, right] = [scalarValue(a), scalarValue(b)];
  if (left !== undefined && right !== undefined) return scalar(Math.fround(ARITHMETIC[operator](left, right)));
  const neutral = operator === 'Add' || operator === 'Sub' ? 0 : 1;
  if (right === neutral) return a;
  if (left === neutral && (operator === 'Add' || operator === 'Mul')) return b;
  // This is what prunes everything behind a stopped gradient.
  if (operator === 'Mul' && (left === 0 || right === 0)) return scalar(0);
  return undefined;
}

function scalarValue(node: Node): number | undefined {
  if (node.operator === 'Reshape') return scalarValue(node.inputs[0]);
  return node.values?.length === 1 ? node.values[0] : undefined;
}

function unexpanded(node: Node): Node {
  return node.operator === 'Expand' ? node.inputs[0] : node;
}

function isMatrixTranspose({ operator, attributes, shape }: Node): boolean {
  if (operator !== 'Transpose') return false;
  const order = attributes?.perm as number[];
  return order.every((axis, index) => (axis === index) === index < shape.length - 2);
}

function isUniform(values: ArrayLike<number>): boolean {
  for (let index = 1; index < values.length; index++) if (values[index] !== values[0]) return false;
  return true;
}

function broadcastShape(shapes: Shape[]): Shape {
  return shapes.reduce((a, b) => tf.backend_util.assertAndGetBroadcastShape(a as number[], b as number[]));
}

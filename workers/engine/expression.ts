import type { TensorFunction } from './device.ts';
import { createNode, type DataType, type Node, type Shape } from './graph.ts';
import { cast } from './kernels/elementwise.ts';
import { apply, concat, elementwise, reduce, reshape, scalar } from './operators.ts';
import { replayInStandardOperators } from './standard-operators.ts';
import { trace } from './tracer.ts';

/** A list runs along the last axis. */
export type Operand = Expression | number | readonly number[];

/**
 * A value in an exported model, built straight from standard ONNX operators. It is for the work around a network,
 * which needs float64 and strings, and TensorFlow.js has neither.
 */
export class Expression {
  readonly node: Node;

  constructor(node: Node) {
    this.node = node;
  }

  static input(shape: Shape, dtype: DataType): Expression {
    return new Expression(createNode({ operator: 'Input', inputs: [], shape, dtype }));
  }

  static of(values: ArrayLike<number>, shape: Shape = [values.length], dtype: DataType = 'float64'): Expression {
    return new Expression(createNode({ operator: 'Constant', inputs: [], shape, dtype, values }));
  }

  static ofTexts(texts: readonly string[]): Expression {
    return new Expression(
      createNode({ operator: 'Constant', inputs: [], shape: [texts.length], dtype: 'string', texts }),
    );
  }

  /** Joins along the last axis. */
  static concat(parts: Expression[]): Expression {
    const nodes = parts.map(({ node }) => node);
    return new Expression(concat(nodes, parts[0].shape.length - 1));
  }

  /** The outputs of a TensorFlow.js function, which computes in float32. */
  static through(fn: TensorFunction, inputs: Record<string, Expression>): Record<string, Expression> {
    const operands = Object.entries(inputs).map(([name, { node }]) => [name, cast(node, 'float32')] as const);
    const graph = trace(fn, Object.fromEntries(operands.map(([name, { shape }]) => [name, shape])));
    const outputs = [...replayInStandardOperators(graph, new Map(operands))];
    return Object.fromEntries(outputs.map(([name, node]) => [name, new Expression(node).as('float64')]));
  }

  get shape(): Shape {
    return this.node.shape;
  }

  plus(other: Operand): Expression {
    return this.#combine('Add', other);
  }

  minus(other: Operand): Expression {
    return this.#combine('Sub', other);
  }

  times(other: Operand): Expression {
    return this.#combine('Mul', other);
  }

  over(other: Operand): Expression {
    return this.#combine('Div', other);
  }

  atLeast(other: Operand): Expression {
    return this.#combine('Max', other);
  }

  atMost(other: Operand): Expression {
    return this.#combine('Min', other);
  }

  equals(other: Operand): Expression {
    return this.#combine('Equal', other, 'bool');
  }

  exceeds(other: Operand): Expression {
    return this.#combine('Greater', other, 'bool');
  }

  /** For a condition. */
  choose(yes: Expression, no: Operand): Expression {
    return new Expression(elementwise('Where', [this.node, yes.node, nodeOf(no)], { dtype: yes.node.dtype }));
  }

  squared(): Expression {
    return this.times(this);
  }

  map(operator: 'Abs' | 'Erf' | 'Exp' | 'Floor' | 'Log' | 'Sign' | 'Sin' | 'Sqrt'): Expression {
    return new Expression(elementwise(operator, [this.node]));
  }

  asinh(): Expression {
    // ONNX Runtime's own operator takes float32 alone.
    return this.map('Abs').plus(this.squared().plus(1).map('Sqrt')).map('Log').times(this.map('Sign'));
  }

  /** Keeps the axis, with length 1. */
  reduce(kind: 'Sum' | 'Mean' | 'Min' | 'Max', axis: number): Expression {
    return new Expression(reduce(`Reduce${kind}`, this.node, [axis]));
  }

  as(dtype: DataType): Expression {
    return new Expression(cast(this.node, dtype));
  }

  reshape(...shape: number[]): Expression {
    return new Expression(reshape(this.node, shape));
  }

  /** The entries at the given positions of an axis. */
  pick(axis: number, positions: Expression | readonly number[]): Expression {
    const indices =
      positions instanceof Expression ? positions.as('int64') : Expression.of(positions, undefined, 'int64');
    const shape = this.shape.toSpliced(axis, 1, ...indices.shape);
    return new Expression(apply('Gather', [this.node, indices.node], shape, { axis }));
  }

  /** The first position of the largest entry along an axis, which is dropped. */
  argMax(axis: number): Expression {
    const fields = { inputs: [this.node], shape: this.shape.toSpliced(axis, 1), attributes: { axis, keepdims: 0 } };
    return new Expression(createNode({ operator: 'ArgMax', dtype: 'int64', ...fields }));
  }

  #combine(operator: string, other: Operand, dtype?: DataType): Expression {
    return new Expression(elementwise(operator, [this.node, nodeOf(other)], { dtype }));
  }
}

function nodeOf(operand: Operand): Node {
  if (operand instanceof Expression) return operand.node;
  return typeof operand === 'number' ? scalar(operand, 'float64') : Expression.of(operand).node;
}

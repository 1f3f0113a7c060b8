import { assembleGraph, createNode, type Graph, type Node } from './graph.ts';
import { apply, elementwise, scalar, transpose } from './operators.ts';

/** The same computation without the operators that only ONNX Runtime knows. */
export function withStandardOperators({ inputs, outputs, nodes }: Graph): Graph {
  const rebuilt = new Map<Node, Node>();
  const rebuiltOf = (node: Node): Node => rebuilt.get(node) as Node;
  for (const node of nodes) {
    const rewired = createNode({ ...node, inputs: node.inputs.map(rebuiltOf) });
    rebuilt.set(node, node.operator === 'FusedMatMul' ? unfused(rewired) : rewired);
  }
  const follow = (named: Map<string, Node>): Map<string, Node> =>
    new Map([...named].map(([name, node]) => [name, rebuiltOf(node)]));
  return assembleGraph(follow(inputs), follow(outputs));
}

function unfused({ inputs: [a, b], shape, attributes = {} }: Node): Node {
  const { transA, transB, alpha = { float: 1 } } = attributes;
  const product = apply('MatMul', [transA ? swapLastAxes(a) : a, transB ? swapLastAxes(b) : b], shape);
  return elementwise('Mul', [product, scalar((alpha as { float: number }).float)]);
}

function swapLastAxes(node: Node): Node {
  const axes = node.shape.map((_, axis) => axis);
  return transpose(node, [...axes.slice(0, -2), ...axes.slice(-2).reverse()]);
}

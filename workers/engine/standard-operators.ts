import { assembleGraph, createNode, type Graph, type Node } from './graph.ts';
import { apply, elementwise, scalar, transpose } from './operators.ts';

/** The same computation without the operators that only ONNX Runtime knows. */
export function withStandardOperators(graph: Graph): Graph {
  return assembleGraph(graph.inputs, replayInStandardOperators(graph, graph.inputs));
}

/** The outputs of a graph, as new nodes that compute them from `operands` in place of its inputs. */
export function replayInStandardOperators(
  { inputs, outputs, nodes }: Graph,
  operands: Map<string, Node>,
): Map<string, Node> {
  const rebuilt = new Map([...inputs].map(([name, node]) => [node, operands.get(name) as Node]));
  const rebuiltOf = (node: Node): Node => rebuilt.get(node) as Node;
  for (const node of nodes.filter(({ operator }) => operator !== 'Input')) {
    const rewired = createNode({ ...node, inputs: node.inputs.map(rebuiltOf) });
    rebuilt.set(node, node.operator === 'FusedMatMul' ? unfused(rewired) : rewired);
  }
  return new Map([...outputs].map(([name, node]) => [name, rebuiltOf(node)]));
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

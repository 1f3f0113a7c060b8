/** Only an exported model uses `float64` and `string`. */
export type DataType = 'float32' | 'float64' | 'int32' | 'int64' | 'bool' | 'string';
export type Shape = readonly number[];

/** A whole number, a list of them, or a real number. */
export type Attribute = number | readonly number[] | { float: number };

/** One value of a traced computation. */
export interface Node {
  /** Greater than the ids of its inputs. */
  id: number;
  /** `Input`, `Constant`, or the name of an ONNX operator. */
  operator: string;
  inputs: readonly Node[];
  shape: Shape;
  dtype: DataType;
  attributes?: Record<string, Attribute>;
  /** A constant's elements. */
  values?: ArrayLike<number>;
  /** The elements of a constant of strings. */
  texts?: readonly string[];
}

export interface Graph {
  /** Only those that an output depends on. */
  inputs: Map<string, Node>;
  outputs: Map<string, Node>;
  /** Each after its inputs. */
  nodes: Node[];
}

let nextId = 0;

export function createNode(fields: Omit<Node, 'id'>): Node {
  return { ...fields, id: nextId++ };
}

export function sizeOf(shape: Shape): number {
  return shape.reduce((size, length) => size * length, 1);
}

/** The graph that computes `outputs`, with no dead nodes and with each repeated subexpression computed once. */
export function assembleGraph(inputs: Map<string, Node>, outputs: Map<string, Node>): Graph {
  const bySignature = new Map<string, Node>();
  const merged = new Map<Node, Node>();
  const mergedOf = (node: Node): Node => merged.get(node) as Node;
  for (const node of ancestorsOf(outputs.values())) {
    const rewired = { ...node, inputs: node.inputs.map(mergedOf) };
    const signature = signatureOf(rewired);
    if (!bySignature.has(signature)) bySignature.set(signature, rewired);
    merged.set(node, bySignature.get(signature) as Node);
  }
  const live = (named: Map<string, Node>): Map<string, Node> =>
    new Map([...named].filter(([, node]) => merged.has(node)).map(([name, node]) => [name, mergedOf(node)]));
  return { inputs: live(inputs), outputs: live(outputs), nodes: [...bySignature.values()] };
}

function ancestorsOf(roots: Iterable<Node>): Node[] {
  const found = new Set(roots);
  // Iterating over a set also visits what is added on the way.
  for (const node of found) for (const input of node.inputs) found.add(input);
  return [...found].sort((a, b) => a.id - b.id);
}

const LARGEST_COMPARED_CONSTANT = 1024;
const COMMUTATIVE = new Set(['Add', 'Mul']);

/** Equal for two nodes only if they hold the same value. */
function signatureOf({ id, operator, inputs, shape, dtype, attributes, values, texts }: Node): string {
  if (operator === 'Input' || texts || (values && values.length > LARGEST_COMPARED_CONSTANT)) return `${id}`;
  const operands = values ? Array.from(values) : inputs.map((input) => input.id);
  if (COMMUTATIVE.has(operator)) operands.sort((a, b) => a - b);
  return `${operator} ${dtype} [${shape}] (${operands}) ${JSON.stringify(attributes)}`;
}

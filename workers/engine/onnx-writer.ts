/** Writes a graph as an ONNX model. The field numbers are those of onnx.proto. */
import protobuf from 'protobufjs/minimal.js';
import type { Attribute, DataType, Graph, Node } from './graph.ts';

export const ONNX_TYPES = { float32: 1, int32: 6, int64: 7, string: 8, bool: 9, float64: 11 } as const;

const IR_VERSION = 8;
const MICROSOFT_DOMAIN = 'com.microsoft';
const OPERATOR_SETS = { '': 18, [MICROSOFT_DOMAIN]: 1 };
const ATTRIBUTE_TYPES = { float: 1, integer: 2, integers: 7 };

/** A protobuf field: its number and a whole number, a real number, text, bytes or a nested message. */
export type Field = [number, number | { float: number } | string | Uint8Array | Field[]];

export const inputName = (name: string): string => `in/${name}`;
export const outputName = (name: string): string => `out/${name}`;

export function writeOnnx(graph: Graph): Uint8Array {
  const operatorSets = Object.entries(OPERATOR_SETS).map(
    ([domain, version]): Field => [
      8,
      [
        [1, domain],
        [2, version],
      ],
    ],
  );
  const writer = protobuf.Writer.create();
  writeFields(writer, [[1, IR_VERSION], [7, graphProto(graph)], ...operatorSets]);
  return writer.finish();
}

export function graphProto({ inputs, outputs, nodes }: Graph): Field[] {
  // By position and not by id, so that one graph always gives the same bytes.
  const names = new Map(nodes.map((node, position) => [node, `v${position}`]));
  for (const [name, node] of inputs) names.set(node, inputName(name));
  // A computed output is written under its own name, as passing it on would copy it.
  for (const [name, node] of outputs) if (node.inputs.length > 0) names.set(node, outputName(name));
  const nameOf = (node: Node): string => names.get(node) as string;
  const fields: Field[] = [[2, 'credence']];
  for (const node of nodes) {
    if (node.operator === 'Input') fields.push([11, valueInfoProto(nameOf(node), node)]);
    else if (node.operator === 'Constant') fields.push([5, tensorProto(nameOf(node), node)]);
    else fields.push([1, nodeProto(node.operator, node.inputs.map(nameOf), nameOf(node), node.attributes)]);
  }
  for (const [name, node] of outputs) {
    if (nameOf(node) !== outputName(name)) fields.push([1, nodeProto('Identity', [nameOf(node)], outputName(name))]);
    fields.push([12, valueInfoProto(outputName(name), node)]);
  }
  return fields;
}

export function nodeProto(
  operator: string,
  inputs: string[],
  output: string,
  attributes: Node['attributes'] = {},
): Field[] {
  return [
    ...inputs.map((input): Field => [1, input]),
    [2, output],
    [4, operator],
    ...Object.entries(attributes).map(([name, value]): Field => [5, [[1, name], ...attributeValue(value)]]),
    [7, operator === 'FusedMatMul' ? MICROSOFT_DOMAIN : ''],
  ];
}

function attributeValue(value: Attribute): Field[] {
  const typed = (type: number, ...fields: Field[]): Field[] => [[20, type], ...fields];
  if (typeof value === 'number') return typed(ATTRIBUTE_TYPES.integer, [3, value]);
  if ('float' in value) return typed(ATTRIBUTE_TYPES.float, [2, value]);
  return typed(ATTRIBUTE_TYPES.integers, ...value.map((item): Field => [8, item]));
}

export function tensorProto(name: string, node: Node): Field[] {
  const dimensions = node.shape.map((length): Field => [1, length]);
  const content = node.texts?.map((text): Field => [6, text]) ?? [[9, new Uint8Array(elementsOf(node).buffer)]];
  return [...dimensions, [2, ONNX_TYPES[node.dtype]], [8, name], ...content];
}

function elementsOf({ dtype, values = [] }: Node): ArrayBufferView {
  if (dtype === 'int64') return BigInt64Array.from(Array.from(values), BigInt);
  const arrays = { float32: Float32Array, float64: Float64Array, int32: Int32Array, bool: Uint8Array };
  return new arrays[dtype as keyof typeof arrays](values);
}

/** A length that is a name is one that the caller chooses. */
export function valueInfoProto(
  name: string,
  { shape, dtype }: { shape: readonly (number | string)[]; dtype: DataType },
): Field[] {
  const dimensions = shape.map((length): Field => [1, [[typeof length === 'number' ? 1 : 2, length]]]);
  const tensorType: Field[] = [
    [1, ONNX_TYPES[dtype]],
    [2, dimensions],
  ];
  return [
    [1, name],
    [2, [[1, tensorType]]],
  ];
}

const WIRE_TYPES = { varint: 0, lengthDelimited: 2, fixed32: 5 };

export function writeFields(writer: protobuf.Writer, fields: Field[]): void {
  for (const [number, value] of fields) {
    const tag = (wireType: number): protobuf.Writer => writer.uint32((number << 3) | wireType);
    if (typeof value === 'number') tag(WIRE_TYPES.varint).int64(value);
    else if (typeof value === 'string') tag(WIRE_TYPES.lengthDelimited).string(value);
    else if (value instanceof Uint8Array) tag(WIRE_TYPES.lengthDelimited).bytes(value);
    else if ('float' in value) tag(WIRE_TYPES.fixed32).float(value.float);
    else {
      writeFields(tag(WIRE_TYPES.lengthDelimited).fork(), value);
      writer.ldelim();
    }
  }
}

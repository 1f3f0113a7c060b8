/** Writes a model for other programs to run. The field numbers are those of onnx.proto. */
import protobuf from 'protobufjs/minimal.js';
import { VERSION } from '../../shared/version.ts';
import type { Expression } from './expression.ts';
import { assembleGraph, type Graph, type Node } from './graph.ts';
import { type Field, graphProto, nodeProto, tensorProto, valueInfoProto, writeFields } from './onnx-writer.ts';
import { integers, scalar } from './operators.ts';

/** The first in which `Equal` compares strings. */
const OPERATOR_SET = 19;
const IR_VERSION = 9;
const GRAPH_ATTRIBUTE = 5;

export interface Port {
  /** Its first axis runs over the rows of one tile. */
  value: Expression;
  description: string;
}

export interface OnnxFile {
  /** Each is [rows, columns]. */
  inputs: Record<string, Port>;
  outputs: Record<string, Port>;
  description: string;
  metadata: Record<string, string>;
}

/** Traced shapes are fixed, so the file takes any number of rows by scanning them a tile at a time. */
export function writeOnnxFile({ inputs, outputs, description, metadata }: OnnxFile): Uint8Array {
  const body = assembleGraph(nodesOf(inputs), nodesOf(outputs));
  const graph: Field[] = [[2, 'model'], ...overTiles(body), ...declared(11, inputs), ...declared(12, outputs)];
  const properties = Object.entries(metadata).map(
    ([key, value]): Field => [
      14,
      [
        [1, key],
        [2, value],
      ],
    ],
  );
  const writer = protobuf.Writer.create();
  writeFields(writer, [
    [1, IR_VERSION],
    [2, 'credence'],
    [3, VERSION],
    [6, description],
    [7, graph],
    [8, [[2, OPERATOR_SET]]],
    ...properties,
  ]);
  return writer.finish();
}

function nodesOf(ports: Record<string, Port>): Map<string, Node> {
  return new Map(Object.entries(ports).map(([name, { value }]) => [name, value.node]));
}

function declared(field: number, ports: Record<string, Port>): Field[] {
  return Object.entries(ports).map(([name, { value, description }]) => {
    const type = { dtype: value.node.dtype, shape: ['rows', ...value.shape.slice(1)] };
    return [field, [...valueInfoProto(name, type), [3, description]]];
  });
}

/** Fills the last tile by repeating the last row, runs `body` on each tile, and drops the repeats again. */
function overTiles(body: Graph): Field[] {
  const fields: Field[] = [];
  function add(operator: string, operands: (string | Node)[], output?: string): string {
    const names = operands.map((operand) => {
      if (typeof operand === 'string') return operand;
      const name = `c${fields.length}`;
      fields.push([5, tensorProto(name, operand)]);
      return name;
    });
    const name = output ?? `t${fields.length}`;
    fields.push([1, nodeProto(operator, names, name)]);
    return name;
  }
  const whole = (value: number): Node => scalar(value, 'int64');

  const inputs = [...body.inputs].sort(([, a], [, b]) => a.id - b.id);
  const [[firstName, firstInput]] = inputs;
  const [tile] = firstInput.shape;
  const rows = add('Gather', [add('Shape', [firstName]), whole(0)]);
  const padded = add('Mul', [add('Div', [add('Add', [rows, whole(tile - 1)]), whole(tile)]), whole(tile)]);
  const sources = add('Min', [add('Range', [whole(0), padded, whole(1)]), add('Sub', [rows, whole(1)])]);
  const sourcesByTile = add('Reshape', [sources, integers([-1, tile, 1])]);
  // Cell by cell, because ONNX Runtime gathers only the first string of each row.
  const tiled = inputs.map(([name, { shape }]) => {
    const columns = add('Range', [whole(0), whole(shape[1]), whole(1)]);
    const cells = add('Add', [add('Mul', [sourcesByTile, whole(shape[1])]), columns]);
    return add('Gather', [add('Reshape', [name, integers([-1])]), cells]);
  });

  fields.push([1, scanProto(body, tiled)]);
  const kept = add('Range', [whole(0), rows, whole(1)]);
  for (const [name, { shape }] of body.outputs) {
    add('Gather', [add('Reshape', [tilesOf(name), integers(shape.with(0, -1))]), kept], name);
  }
  return fields;
}

function scanProto(body: Graph, inputs: string[]): Field[] {
  const [first, ...others] = [...body.outputs.keys()].map(tilesOf);
  return [
    ...nodeProto('Scan', inputs, first, { num_scan_inputs: inputs.length }),
    ...others.map((name): Field => [2, name]),
    [
      5,
      [
        [1, 'body'],
        [20, GRAPH_ATTRIBUTE],
        [6, graphProto(body)],
      ],
    ],
  ];
}

function tilesOf(output: string): string {
  return `tiles/${output}`;
}

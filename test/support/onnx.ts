import { createRequire } from 'node:module';
import protobuf from 'protobufjs/minimal.js';

const require = createRequire(import.meta.url);

function plainRuntime() {
  process.env.ORT_DISABLE_TELEMETRY ??= '1';
  try {
    return require('onnxruntime-node');
  } catch {
    return require('onnxruntime-web');
  }
}

/** The values of one field of a protobuf message, each as bytes. */
function fieldOf(message: Uint8Array, number: number) {
  const reader = protobuf.Reader.create(message);
  const found: Uint8Array[] = [];
  while (reader.pos < reader.len) {
    const tag = reader.uint32();
    if (tag === ((number << 3) | 2)) found.push(reader.bytes());
    else reader.skipType(tag & 7);
  }
  return found;
}

const textOf = (message, number) => Buffer.from(fieldOf(message, number)[0] ?? []).toString();

export function metadataOf(file: Uint8Array): Record<string, string> {
  return Object.fromEntries(fieldOf(file, 14).map((entry) => [textOf(entry, 1), textOf(entry, 2)]));
}

/** The domains of the operator sets that the file imports, and of all its nodes. The standard one is "". */
export function domainsOf(file: Uint8Array) {
  const inGraph = (graph) =>
    fieldOf(graph, 1).flatMap((node) => [
      textOf(node, 7),
      ...fieldOf(node, 5).flatMap((attribute) => fieldOf(attribute, 6).flatMap(inGraph)),
    ]);
  return new Set([...fieldOf(file, 8).map((set) => textOf(set, 1)), ...fieldOf(file, 7).flatMap(inGraph)]);
}

/** Runs an exported file on records as a user would: knowing nothing but its metadata. Outputs come flat. */
export async function runExported(file: Uint8Array, records: object[], onnx = plainRuntime()) {
  const { numbers, categories, arrayShapes = '{}' } = metadataOf(file);
  const cellOf = (record, name) => (name in JSON.parse(arrayShapes) ? JSON.parse(record[name]) : record[name]);
  function tensor(type: string, names: string, read) {
    const columns = JSON.parse(names);
    const cells = records.flatMap((record) => columns.map((name) => cellOf(record, name)).flat(3)).map(read);
    return new onnx.Tensor(type, cells, [records.length, cells.length / records.length]);
  }
  const session = await onnx.InferenceSession.create(file, { intraOpNumThreads: 1 });
  const outputs = await session.run({
    ...(numbers && { numbers: tensor('float64', numbers, (cell) => Number(cell ?? Number.NaN)) }),
    ...(categories && { categories: tensor('string', categories, (cell) => cell ?? '') }),
  });
  await session.release();
  return Object.fromEntries(Object.entries(outputs).map(([name, { data }]) => [name, Array.from(data)]));
}

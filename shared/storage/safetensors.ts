import type { Arrays, NumericArray } from '../arrays.ts';
import { assertReadable, FORMAT_VERSION } from './records.ts';

const TYPES = { F64: Float64Array, F32: Float32Array, I32: Int32Array, U8: Uint8Array } as const;
type Dtype = keyof typeof TYPES;

interface Entry {
  dtype: Dtype;
  shape: number[];
  data_offsets: [number, number];
}

const LENGTH_BYTES = 8;

/** The safetensors format: the header's length, the header in JSON, and then the arrays' bytes without gaps. */
export function encodeSafetensors(arrays: Arrays, metadata: Record<string, string> = {}): Buffer {
  // Widest elements first, so that every array is aligned for a reader that maps the file.
  const ordered = Object.entries(arrays).sort(([, a], [, b]) => b.BYTES_PER_ELEMENT - a.BYTES_PER_ELEMENT);
  let offset = 0;
  const entries = ordered.map(([name, array]): [string, Entry] => {
    const start = offset;
    offset += array.byteLength;
    return [name, { dtype: dtypeOf(array), shape: [array.length], data_offsets: [start, offset] }];
  });
  const text = JSON.stringify({
    __metadata__: { formatVersion: String(FORMAT_VERSION), ...metadata },
    ...Object.fromEntries(entries),
  });
  const header = Buffer.alloc(LENGTH_BYTES + Math.ceil(Buffer.byteLength(text) / 8) * 8, ' ');
  header.writeBigUInt64LE(BigInt(header.length - LENGTH_BYTES));
  header.write(text, LENGTH_BYTES);
  const bodies = ordered.map(([, array]) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return Buffer.concat([header, ...bodies]);
}

export function decodeSafetensors(file: Buffer): { arrays: Arrays; metadata: Record<string, string> } {
  const bodyStart = LENGTH_BYTES + Number(file.readBigUInt64LE());
  const { __metadata__: metadata, ...entries } = JSON.parse(file.toString('utf8', LENGTH_BYTES, bodyStart));
  assertReadable(Number(metadata.formatVersion));
  const arrays = Object.entries(entries as Record<string, Entry>).map(([name, { dtype, data_offsets }]) => {
    const [start, end] = data_offsets.map((offset) => bodyStart + offset);
    if (end > file.length) throw new Error(`The stored array "${name}" is cut short.`);
    return [name, new TYPES[dtype](new Uint8Array(file.subarray(start, end)).buffer)];
  });
  return { arrays: Object.fromEntries(arrays), metadata };
}

function dtypeOf(array: NumericArray): Dtype {
  const dtype = (Object.keys(TYPES) as Dtype[]).find((name) => array instanceof TYPES[name]);
  if (!dtype) throw new Error(`An array of type ${array.constructor.name} cannot be stored.`);
  return dtype;
}

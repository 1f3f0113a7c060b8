/** Triton's extension for binary tensors, in which its client sends inputs unless it is told not to. */
import type { Datatype, InputTensor } from '../../shared/contracts/open-inference.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import { parseBody } from '../plugins/json-bodies.ts';

export const JSON_LENGTH_HEADER = 'inference-header-content-length';

type Layout = [bytes: number, read: (data: Buffer, at: number) => unknown];

/** A 64-bit integer that a number would round is kept as text, as it may be the code of a category. */
const exactly = (value: bigint): number | string =>
  Number.isSafeInteger(Number(value)) ? Number(value) : String(value);

const LAYOUTS: Record<Exclude<Datatype, 'BYTES' | 'FP16'>, Layout> = {
  BOOL: [1, (data, at) => data[at] !== 0],
  UINT8: [1, (data, at) => data.readUInt8(at)],
  UINT16: [2, (data, at) => data.readUInt16LE(at)],
  UINT32: [4, (data, at) => data.readUInt32LE(at)],
  UINT64: [8, (data, at) => exactly(data.readBigUInt64LE(at))],
  INT8: [1, (data, at) => data.readInt8(at)],
  INT16: [2, (data, at) => data.readInt16LE(at)],
  INT32: [4, (data, at) => data.readInt32LE(at)],
  INT64: [8, (data, at) => exactly(data.readBigInt64LE(at))],
  FP32: [4, (data, at) => data.readFloatLE(at)],
  FP64: [8, (data, at) => data.readDoubleLE(at)],
};

/** The request as it would be in JSON alone. It is not validated yet. */
export function parseBinaryBody(body: Buffer, jsonLength: string): unknown {
  let at = Number(jsonLength);
  if (!isWithin(at, body.length)) throw malformed(`Inference-Header-Content-Length must be from 0 to ${body.length}.`);
  const request = parseBody(body.toString('utf8', 0, at)) as { inputs?: (InputTensor | null)[] } | undefined;
  for (const input of Array.isArray(request?.inputs) ? request.inputs : []) {
    const size = input?.parameters?.binary_data_size;
    if (!input || size === undefined) continue;
    if (!isWithin(size, body.length - at)) throw malformed(`The body ends before the data of ${nameOf(input)} do.`);
    input.data = decode(input, body.subarray(at, at + size));
    at += size;
  }
  return request;
}

function decode(input: InputTensor, data: Buffer): unknown[] {
  if (input.datatype === 'BYTES') return decodeTexts(input, data);
  if (typeof input.datatype !== 'string' || !Object.hasOwn(LAYOUTS, input.datatype))
    throw malformed(`The datatype of ${nameOf(input)} cannot be read in binary. Use FP32 or FP64.`);
  const [bytes, read] = LAYOUTS[input.datatype as keyof typeof LAYOUTS];
  if (data.length % bytes !== 0) throw malformed(`The data of ${nameOf(input)} must be a multiple of ${bytes} bytes.`);
  const values = Array.from({ length: data.length / bytes }, (_, index) => read(data, index * bytes));
  return values.map((value) => (Number.isNaN(value) ? null : value));
}

/** Each follows its length. */
function decodeTexts(input: InputTensor, data: Buffer): string[] {
  const texts: string[] = [];
  for (let at = 0; at < data.length; ) {
    const end = at + 4 <= data.length ? at + 4 + data.readUInt32LE(at) : Number.POSITIVE_INFINITY;
    if (end > data.length) throw malformed(`The last text of ${nameOf(input)} is cut off.`);
    texts.push(data.toString('utf8', at + 4, end));
    at = end;
  }
  return texts;
}

function isWithin(count: unknown, most: number): count is number {
  return Number.isInteger(count) && (count as number) >= 0 && (count as number) <= most;
}

function nameOf({ name }: InputTensor): string {
  return typeof name === 'string' ? `input ${quote(name)}` : 'an input';
}

function malformed(detail: string): CredenceError {
  return new CredenceError('malformed-request', detail);
}

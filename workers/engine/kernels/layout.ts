import type {
  ConcatAttrs,
  ExpandDimsAttrs,
  FillAttrs,
  GatherV2Attrs,
  PackAttrs,
  PadV2Attrs,
  ReshapeAttrs,
  SliceAttrs,
  SplitVAttrs,
  Tensor,
  TileAttrs,
  TransposeAttrs,
  UnpackAttrs,
} from '@tensorflow/tfjs-core';
import { type DataType, type Node, sizeOf } from '../graph.ts';
import { apply, concat, expand, filled, integers, reshape, slice, transpose } from '../operators.ts';
import { tf } from '../tensorflow.ts';
import type { Kernel } from './kernel.ts';

/** Counts a negative axis from the end. */
function axisOf(axis: number, rank: number): number {
  return axis < 0 ? axis + rank : axis;
}

function insertAxis(x: Node, axis: number): Node {
  return reshape(x, x.shape.toSpliced(axisOf(axis, x.shape.length + 1), 0, 1));
}

function split(x: Node, lengths: number[], axis: number): Node[] {
  let start = 0;
  return lengths.map((length) => {
    const begin = x.shape.map((_, index) => (index === axis ? start : 0));
    start += length;
    return slice(x, begin, x.shape.with(axis, length));
  });
}

function unstack(x: Node, axis: number): Node[] {
  const layers = split(x, new Array(x.shape[axis]).fill(1), axis);
  return layers.map((layer) => reshape(layer, x.shape.toSpliced(axis, 1)));
}

function tile(x: Node, repeats: number[]): Node {
  const shape = x.shape.map((length, axis) => length * repeats[axis]);
  const isBroadcast = repeats.every((count, axis) => count === 1 || x.shape[axis] === 1);
  return isBroadcast ? expand(x, shape) : apply('Tile', [x, integers(repeats)], shape);
}

function pad(x: Node, { paddings, constantValue }: PadV2Attrs): Node {
  const widths = [...paddings.map(([before]) => before), ...paddings.map(([, after]) => after)];
  const shape = x.shape.map((length, axis) => paddings[axis][0] + length + paddings[axis][1]);
  return apply('Pad', [x, integers(widths), filled(constantValue, [], x.dtype)], shape);
}

function gather(x: Node, indices: Node, { axis, batchDims }: GatherV2Attrs): Node {
  if (batchDims !== 0) throw new Error('Cannot compile tf.gather with batchDims. Gather from a flattened tensor.');
  const along = axisOf(axis, x.shape.length);
  return apply('Gather', [x, indices], x.shape.toSpliced(along, 1, ...indices.shape), { axis: along });
}

/** The TensorFlow.js helpers that parse attributes read nothing of a tensor but its shape. */
function asTensor({ shape }: Node): Tensor {
  return { shape, rank: shape.length } as Tensor;
}

export const LAYOUT_KERNELS: Record<string, Kernel> = {
  Fill: (_, { shape, value, dtype }: FillAttrs) => filled(value as number, shape, dtype as DataType),
  ZerosLike: ({ x }) => filled(0, x.shape, x.dtype),
  OnesLike: ({ x }) => filled(1, x.shape, x.dtype),
  Reshape: ({ x }, { shape }: ReshapeAttrs) => reshape(x, tf.util.inferFromImplicitShape(shape, sizeOf(x.shape))),
  ExpandDims: ({ input }, { dim }: ExpandDimsAttrs) => insertAxis(input, dim),
  Transpose: ({ x }, { perm }: TransposeAttrs) => transpose(x, perm),
  Tile: ({ x }, { reps }: TileAttrs) => tile(x, reps),
  PadV2: ({ x }, attributes: PadV2Attrs) => pad(x, attributes),
  GatherV2: ({ x, indices }, attributes: GatherV2Attrs) => gather(x, indices, attributes),
  Slice: ({ x }, { begin, size }: SliceAttrs) => {
    const [start, shape] = tf.slice_util.parseSliceParams(asTensor(x), begin, size);
    tf.slice_util.assertParamsValid(asTensor(x), start, shape);
    return slice(x, start, shape);
  },
  SplitV: ({ x }, { numOrSizeSplits, axis }: SplitVAttrs) => {
    const along = axisOf(axis, x.shape.length);
    return split(x, tf.backend_util.prepareSplitSize(asTensor(x), numOrSizeSplits, along), along);
  },
  Unpack: ({ value }, { axis }: UnpackAttrs) => unstack(value, axisOf(axis, value.shape.length)),
  Concat: (parts, { axis }: ConcatAttrs) => concat(Object.values(parts), axisOf(axis, parts[0].shape.length)),
  Pack: (layers, { axis }: PackAttrs) => {
    const along = axisOf(axis, layers[0].shape.length + 1);
    return concat(
      Object.values(layers).map((layer) => insertAxis(layer, along)),
      along,
    );
  },
};

import type {
  BatchMatMulAttrs,
  CumsumAttrs,
  MaxAttrs,
  MeanAttrs,
  MinAttrs,
  OneHotAttrs,
  SoftmaxAttrs,
  SumAttrs,
  UnsortedSegmentSumAttrs,
} from '@tensorflow/tfjs-core';
import { type DataType, type Node, sizeOf } from '../graph.ts';
import { apply, constant, elementwise, matMul, reduce, reshape, scalar } from '../operators.ts';
import { tf } from '../tensorflow.ts';
import { cast, equal } from './elementwise.ts';
import type { Kernel } from './kernel.ts';

function reduction(operator: string, x: Node, { axis, keepDims }: SumAttrs): Node {
  const axes = tf.util.parseAxisParam(axis, [...x.shape]);
  const reduced = reduce(operator, x, axes);
  return keepDims
    ? reduced
    : reshape(
        reduced,
        x.shape.filter((_, index) => !axes.includes(index)),
      );
}

function mean(x: Node, attributes: MeanAttrs): Node {
  const total = reduction('ReduceSum', cast(x, 'float32'), attributes);
  return elementwise('Div', [total, scalar(sizeOf(x.shape) / sizeOf(total.shape))]);
}

/** [...indices.shape, depth]: true where the last axis equals the index. */
function indicators(indices: Node, depth: number): Node {
  const positions = Int32Array.from({ length: depth }, (_, position) => position);
  return equal(reshape(indices, [...indices.shape, 1]), constant(positions, [depth], 'int32'));
}

function oneHot(indices: Node, { depth, onValue, offValue, dtype }: OneHotAttrs): Node {
  const choices = [scalar(onValue, dtype as DataType), scalar(offValue, dtype as DataType)];
  return elementwise('Where', [indicators(indices, depth), ...choices], { dtype: dtype as DataType });
}

/** The gradient of a gather. */
function segmentSum(x: Node, segmentIds: Node, segments: number): Node {
  const [rows, ...rest] = x.shape;
  const membership = cast(indicators(segmentIds, segments), 'float32');
  return reshape(matMul(membership, reshape(x, [rows, sizeOf(rest)]), true, false), [segments, ...rest]);
}

export const REDUCTION_KERNELS: Record<string, Kernel> = {
  Sum: ({ x }, attributes: SumAttrs) => reduction('ReduceSum', x, attributes),
  Mean: ({ x }, attributes: MeanAttrs) => mean(x, attributes),
  Min: ({ x }, attributes: MinAttrs) => reduction('ReduceMin', x, attributes),
  Max: ({ x }, { reductionIndices, keepDims }: MaxAttrs) =>
    reduction('ReduceMax', x, { axis: reductionIndices, keepDims }),
  Softmax: ({ logits }, { dim }: SoftmaxAttrs) => apply('Softmax', [logits], logits.shape, { axis: dim }),
  Cumsum: ({ x }, { axis, exclusive, reverse }: CumsumAttrs) =>
    apply('CumSum', [x, scalar(axis, 'int32')], x.shape, { exclusive: Number(exclusive), reverse: Number(reverse) }),
  BatchMatMul: ({ a, b }, { transposeA, transposeB }: BatchMatMulAttrs) => matMul(a, b, transposeA, transposeB),
  OneHot: ({ indices }, attributes: OneHotAttrs) => oneHot(indices, attributes),
  UnsortedSegmentSum: ({ x, segmentIds }, { numSegments }: UnsortedSegmentSumAttrs) =>
    segmentSum(x, segmentIds, numSegments),
};

import type { backend_util, TensorInfo, DataType as TensorType } from '@tensorflow/tfjs-core';
import { onBackend } from './backends.ts';
import { describeInput, type Shapes, type TensorFunction } from './device.ts';
import { assembleGraph, createNode, type DataType, type Graph, type Node } from './graph.ts';
import { cast, ELEMENTWISE_KERNELS } from './kernels/elementwise.ts';
import { LAYOUT_KERNELS } from './kernels/layout.ts';
import { REDUCTION_KERNELS } from './kernels/reductions.ts';
import { constant } from './operators.ts';
import { tf } from './tensorflow.ts';

const BACKEND = 'trace';
const KERNELS = { ...ELEMENTWISE_KERNELS, ...LAYOUT_KERNELS, ...REDUCTION_KERNELS };

/** The TensorFlow.js kernels that a compiled function may use. */
export const SUPPORTED_KERNELS: readonly string[] = Object.keys(KERNELS);

/** While tracing, a tensor's data is the node that would compute it. */
interface TracedData {
  node: Node;
}

class TracingBackend extends tf.KernelBackend {
  override write(values: backend_util.BackendValues, shape: number[], dtype: TensorType): TracedData {
    return { node: constant(values as ArrayLike<number>, shape, dtype as DataType) };
  }

  override readSync(): never {
    throw new Error(
      "Cannot compile a function that reads a tensor's value, as there is none yet. " +
        'Choose between values with tf.where, or return the tensor as an output.',
    );
  }

  override read(): never {
    return this.readSync();
  }

  override disposeData(): boolean {
    return true;
  }

  override numDataIds(): number {
    return 0;
  }

  override memory(): { unreliable: boolean } {
    return { unreliable: false };
  }
}

// With the lowest priority, TensorFlow.js never picks this backend for anyone else.
tf.registerBackend(BACKEND, () => new TracingBackend(), -1);
for (const [kernelName, kernel] of Object.entries(KERNELS)) {
  tf.registerKernel({
    kernelName,
    backendName: BACKEND,
    kernelFunc({ inputs, attrs }) {
      const nodes = Object.entries(inputs).map(([name, input]) => [name, nodeOf(input as TensorInfo)]);
      const result = kernel(Object.fromEntries(nodes), attrs as never);
      return Array.isArray(result) ? result.map(tensorInfoOf) : tensorInfoOf(result);
    },
  });
}

/** Runs `fn` once without computing anything, and returns the graph of what it did. Outputs become float32. */
export function trace(fn: TensorFunction, shapes: Shapes): Graph {
  const inputs = new Map<string, Node>();
  for (const [name, shape] of Object.entries(shapes)) {
    inputs.set(name, createNode({ operator: 'Input', inputs: [], ...describeInput(shape) }));
  }
  try {
    return onBackend(BACKEND, () => {
      const tensors = [...inputs].map(([name, node]) => [
        name,
        tf.engine().makeTensorFromTensorInfo(tensorInfoOf(node)),
      ]);
      const outputs = Object.entries(fn(Object.fromEntries(tensors)));
      return assembleGraph(inputs, new Map(outputs.map(([name, tensor]) => [name, cast(nodeOf(tensor), 'float32')])));
    });
  } catch (error) {
    throw explainMissingKernel(error);
  }
}

function tensorInfoOf(node: Node): TensorInfo {
  return { dataId: { node } satisfies TracedData, shape: [...node.shape], dtype: node.dtype as TensorType };
}

function nodeOf({ dataId }: TensorInfo): Node {
  if ('node' in dataId) return (dataId as TracedData).node;
  throw new Error('Cannot compile a function that uses a tensor made outside it. Pass the values as an input.');
}

function explainMissingKernel(error: unknown): unknown {
  const kernel = error instanceof Error && /^Kernel '(\w+)' not registered/.exec(error.message)?.[1];
  if (!kernel) return error;
  return new Error(`Cannot compile the operation ${kernel}. Build it from these: ${SUPPORTED_KERNELS.join(', ')}.`, {
    cause: error,
  });
}

import type { Tensor } from '@tensorflow/tfjs-core';

export type DeviceName = 'cpu' | 'cuda' | 'webgpu' | 'tensorflow' | 'reference';

/** What executes a device's programs: native ONNX Runtime, its WebAssembly build, or TensorFlow.js itself. */
export type Runtime = 'native' | 'wasm' | 'eager';

export type Tensors = Record<string, Tensor>;
export type Values = Record<string, Float32Array | Int32Array>;

/** An input's shape: float32 when given as a bare list. */
export type InputShape = readonly number[] | { shape: readonly number[]; dtype: 'int32' };

export type Shapes = Record<string, InputShape>;

/** It must be pure: it reads no tensor's value and draws no random number. */
export type TensorFunction = (inputs: Tensors) => Tensors;

export interface Program {
  /** Inputs are left untouched, and the outputs are the caller's to keep. */
  run(inputs: Values): Promise<Record<string, Float32Array>>;
  dispose(): Promise<void>;
}

export interface Device {
  name: DeviceName;
  runtime: Runtime;
  /** True only if it computes on a real GPU, which its name does not promise. */
  gpu?: boolean;
  compile(fn: TensorFunction, shapes: Shapes): Promise<Program>;
}

export function describeInput(input: InputShape): { shape: number[]; dtype: 'float32' | 'int32' } {
  return 'dtype' in input ? { shape: [...input.shape], dtype: input.dtype } : { shape: [...input], dtype: 'float32' };
}

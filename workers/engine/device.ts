import type { Tensor } from '@tensorflow/tfjs';

export type DeviceName = 'cpu' | 'reference';

/** What executes a device's programs: native ONNX Runtime, its WebAssembly build, or TensorFlow.js itself. */
export type Runtime = 'native' | 'wasm' | 'eager';

export type Tensors = Record<string, Tensor>;
export type Values = Record<string, Float32Array | Int32Array>;

/** An input's shape: float32 when given as a bare list. */
export type InputShape = readonly number[] | { shape: readonly number[]; dtype: 'int32' };

export interface Program {
  /** Inputs are left untouched, and the outputs are the caller's to keep. */
  run(inputs: Values): Promise<Record<string, Float32Array>>;
  dispose(): Promise<void>;
}

export interface Device {
  name: DeviceName;
  runtime: Runtime;
  /** `fn` must be pure: it reads no tensor's value and draws no random number. */
  compile(fn: (inputs: Tensors) => Tensors, shapes: Record<string, InputShape>): Promise<Program>;
}

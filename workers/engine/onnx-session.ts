/** Runs ONNX models. It loads no TensorFlow.js, so that a thread which only runs them starts quickly. */
import { createRequire } from 'node:module';
import type * as Onnx from 'onnxruntime-web';
import type { Program, Values } from './device.ts';
import type { Shape } from './graph.ts';
import { inputName, outputName } from './onnx-writer.ts';

export interface OnnxModel {
  bytes: Uint8Array;
  inputs: { name: string; shape: Shape }[];
  outputs: string[];
}

export interface Provider {
  runtime: 'native' | 'wasm';
  name: 'cpu' | 'cuda' | 'webgpu';
  /** Which of the machine's GPUs, for `cuda`. */
  deviceId?: number;
}

export type Loader = (model: OnnxModel) => Promise<Program>;

const ERRORS_ONLY = 3;

const SESSION_OPTIONS: Onnx.InferenceSession.SessionOptions = {
  // Jobs get their parallelism from whole sessions, and one thread in each keeps every sum in one order.
  intraOpNumThreads: 1,
  interOpNumThreads: 1,
  // This folds constants and fuses SiLU. The highest level adds only layouts for convolutions.
  graphOptimizationLevel: 'extended',
  logSeverityLevel: ERRORS_ONLY,
};

let lastTurn: Promise<unknown> = Promise.resolve();

/** The WebAssembly runtime has one stack, which runs that overlap would corrupt. */
function inTurn<Result>(run: () => Promise<Result>): Promise<Result> {
  const turn = lastTurn.then(run);
  lastTurn = turn.catch(() => {});
  return turn;
}

/** Throws if the runtime's package is absent or cannot be loaded. */
export function openLoader({ runtime, ...provider }: Provider): Loader {
  // The native package otherwise records its use, for sending to its maker.
  process.env.ORT_DISABLE_TELEMETRY ??= '1';
  // The two packages have one API. Only the second is sure to be installed.
  const onnx: typeof Onnx = createRequire(import.meta.url)(
    runtime === 'native' ? 'onnxruntime-node' : 'onnxruntime-web',
  );
  if (runtime === 'wasm') onnx.env.wasm.numThreads = 1;
  // They also share one register of providers, in which `cpu` is the native one if both are loaded.
  const options = { ...SESSION_OPTIONS, executionProviders: [runtime === 'wasm' ? runtime : provider] };

  return async ({ bytes, inputs, outputs }) => {
    const session = await onnx.InferenceSession.create(bytes, options);
    return {
      async run(values): Promise<Record<string, Float32Array>> {
        const feeds: Record<string, Onnx.Tensor> = {};
        for (const { name, shape } of inputs) {
          feeds[inputName(name)] = new onnx.Tensor(requireInput(values, name) as Float32Array, shape);
        }
        const results = await (runtime === 'wasm' ? inTurn(() => session.run(feeds)) : session.run(feeds));
        return Object.fromEntries(outputs.map((name) => [name, results[outputName(name)].data as Float32Array]));
      },
      dispose: () => session.release(),
    };
  };
}

export function requireInput(values: Values, name: string): Values[string] {
  if (values[name]) return values[name];
  throw new Error(`The program needs the input "${name}".`);
}

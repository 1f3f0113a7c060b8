import { createRequire } from 'node:module';
import type * as Onnx from 'onnxruntime-web';
import type { Device, DeviceName, Program, Values } from './device.ts';
import type { Graph } from './graph.ts';
import { inputName, outputName, writeOnnx } from './onnx-writer.ts';
import { withStandardOperators } from './standard-operators.ts';
import { trace } from './tracer.ts';

/** The native and the WebAssembly packages have one API. Only the second is sure to be installed. */
type OnnxRuntime = typeof Onnx;

const ERRORS_ONLY = 3;

const SESSION_OPTIONS: Onnx.InferenceSession.SessionOptions = {
  // Jobs get their parallelism from processes, and one thread keeps every sum in one order.
  intraOpNumThreads: 1,
  interOpNumThreads: 1,
  // This folds constants and fuses SiLU. The highest level adds only layouts for convolutions.
  graphOptimizationLevel: 'extended',
  logSeverityLevel: ERRORS_ONLY,
};

/** Throws if the runtime's package is absent or cannot be loaded. */
export function openOnnxDevice(
  runtime: 'native' | 'wasm',
  name: Exclude<DeviceName, 'tensorflow' | 'reference'> = 'cpu',
): Device {
  // The native package otherwise records its use, for sending to its maker.
  process.env.ORT_DISABLE_TELEMETRY ??= '1';
  const onnx: OnnxRuntime = createRequire(import.meta.url)(
    runtime === 'native' ? 'onnxruntime-node' : 'onnxruntime-web',
  );
  if (runtime === 'wasm') onnx.env.wasm.numThreads = 1;
  const options = { ...SESSION_OPTIONS, executionProviders: [name] };
  // WebGPU has no FusedMatMul, and would leave every gradient's products to the processor.
  const adapt = name === 'webgpu' ? withStandardOperators : (graph: Graph): Graph => graph;
  return { name, runtime, compile: async (fn, shapes) => createProgram(onnx, adapt(trace(fn, shapes)), options) };
}

async function createProgram(
  onnx: OnnxRuntime,
  graph: Graph,
  options: Onnx.InferenceSession.SessionOptions,
): Promise<Program> {
  const session = await onnx.InferenceSession.create(writeOnnx(graph), options);
  // Holding only these lets the graph and its constants be collected.
  const inputs = [...graph.inputs].map(([name, { shape }]) => ({ name, feed: inputName(name), shape }));
  const outputs = [...graph.outputs.keys()];
  return {
    async run(values: Values): Promise<Record<string, Float32Array>> {
      const feeds: Record<string, Onnx.Tensor> = {};
      for (const { name, feed, shape } of inputs) {
        if (!values[name]) throw new Error(`The program needs the input "${name}".`);
        feeds[feed] = new onnx.Tensor(values[name] as Float32Array, shape);
      }
      const results = await session.run(feeds);
      return Object.fromEntries(outputs.map((name) => [name, results[outputName(name)].data as Float32Array]));
    },
    dispose: () => session.release(),
  };
}

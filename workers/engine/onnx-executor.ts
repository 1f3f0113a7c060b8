import type { Device, Program } from './device.ts';
import { type Loader, openLoader, type Provider } from './onnx-session.ts';
import { writeOnnx } from './onnx-writer.ts';
import { withStandardOperators } from './standard-operators.ts';
import { trace } from './tracer.ts';

/**
 * Throws if the runtime's package is absent or cannot be loaded.
 * @param load starts a model's session, by default in this thread
 */
export function openOnnxDevice(
  runtime: Provider['runtime'],
  name: Provider['name'] = 'cpu',
  load: Loader = openLoader({ runtime, name }),
): Device {
  return {
    name,
    runtime,
    async compile(fn, shapes): Promise<Program> {
      const traced = trace(fn, shapes);
      // WebGPU has no FusedMatMul, and would leave every gradient's products to the processor.
      const graph = name === 'webgpu' ? withStandardOperators(traced) : traced;
      const inputs = [...graph.inputs].map(([input, { shape }]) => ({ name: input, shape }));
      return load({ bytes: writeOnnx(graph), inputs, outputs: [...graph.outputs.keys()] });
    },
  };
}

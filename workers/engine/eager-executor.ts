import { onBackend } from './backends.ts';
import { type Device, describeInput, type Program, type Shapes, type TensorFunction, type Values } from './device.ts';
import { loadFullTensorFlow, tf } from './tensorflow.ts';
import { trace } from './tracer.ts';

const BACKENDS = { reference: 'cpu', tensorflow: 'tensorflow' };

/** Runs a function operation by operation on a TensorFlow.js backend, independently of all that compiling does. */
export function openEagerDevice(name: keyof typeof BACKENDS): Device {
  loadFullTensorFlow();
  return {
    name,
    runtime: 'eager',
    async compile(fn, shapes): Promise<Program> {
      // The graph is not used: tracing makes every device refuse the same functions.
      trace(fn, shapes);
      return {
        run: async (values) => onBackend(BACKENDS[name], () => runEagerly(fn, shapes, values)),
        dispose: async () => {},
      };
    },
  };
}

function runEagerly(fn: TensorFunction, shapes: Shapes, values: Values): Record<string, Float32Array> {
  const inputs = Object.entries(shapes).map(([name, input]) => {
    if (!values[name]) throw new Error(`The program needs the input "${name}".`);
    const { shape, dtype } = describeInput(input);
    return [name, tf.tensor(values[name], shape, dtype)];
  });
  const outputs = Object.entries(fn(Object.fromEntries(inputs)));
  return Object.fromEntries(outputs.map(([name, tensor]) => [name, new Float32Array(tensor.dataSync())]));
}

// The entry point of a thread that runs ONNX sessions for the thread that started it.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Program, Values } from './device.ts';
import { type OnnxModel, openLoader, type Provider } from './onnx-session.ts';

export type Request = { program: number } & (
  | { type: 'load'; model: OnnxModel }
  | { type: 'run'; inputs: Values }
  | { type: 'dispose' }
);

/** Each request gets one, in order. */
export type Reply = { outputs: Record<string, Float32Array> } | { error: unknown };

const port = parentPort as MessagePort;
const load = openLoader(workerData as Provider);
const programs = new Map<number, Program>();

async function perform(request: Request): Promise<Record<string, Float32Array>> {
  const program = programs.get(request.program);
  if (request.type === 'load') programs.set(request.program, await load(request.model));
  else if (!program) throw new Error('The program has been disposed of.');
  else if (request.type === 'run') return program.run(request.inputs);
  else if (programs.delete(request.program)) await program.dispose();
  return {};
}

async function answer(request: Request): Promise<void> {
  try {
    const outputs = await perform(request);
    const buffers = Object.values(outputs).map(({ buffer }) => buffer as ArrayBuffer);
    port.postMessage({ outputs } satisfies Reply, buffers);
  } catch (error) {
    port.postMessage({ error } satisfies Reply);
  }
}

let answered = Promise.resolve();
port.on('message', (request: Request) => {
  answered = answered.then(() => answer(request));
});

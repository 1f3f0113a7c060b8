import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Device, Program } from './device.ts';
import { openOnnxDevice } from './onnx-executor.ts';
import { type OnnxModel, type Provider, requireInput } from './onnx-session.ts';
import type { Reply, Request } from './thread.ts';

const ENTRY = new URL(`thread${extname(import.meta.url)}`, import.meta.url);

type Outputs = Record<string, Float32Array>;

/** Runs sessions on another core. While it has nothing to do, it does not keep the process alive. */
class Thread {
  readonly #worker: Worker;
  readonly #waiting: ((reply: Reply) => void)[] = [];
  #programs = 0;
  #failure?: Error;

  constructor(provider: Provider) {
    // Some of the process's flags, such as --input-type, would stop a thread from starting.
    this.#worker = new Worker(ENTRY, { workerData: provider, execArgv: [] });
    this.#worker.on('message', (reply: Reply) => {
      this.#waiting.shift()?.(reply);
      if (this.#waiting.length === 0) this.#worker.unref();
    });
    this.#worker.on('error', (error) => {
      this.#failure = error;
      for (const settle of this.#waiting.splice(0)) settle({ error });
    });
    this.#worker.unref();
  }

  get isAlive(): boolean {
    return this.#failure === undefined;
  }

  async load(model: OnnxModel): Promise<Program> {
    const program = this.#programs++;
    const names = model.inputs.map(({ name }) => name);
    await this.#ask({ type: 'load', program, model });
    return {
      run: async (values) => {
        // Posting a view would copy all of the array behind it.
        const inputs = Object.fromEntries(names.map((name) => [name, requireInput(values, name).slice()]));
        const buffers = Object.values(inputs).map(({ buffer }) => buffer);
        return this.#ask({ type: 'run', program, inputs }, buffers);
      },
      dispose: async () => {
        if (this.isAlive) await this.#ask({ type: 'dispose', program });
      },
    };
  }

  async #ask(request: Request, transfer: ArrayBuffer[] = []): Promise<Outputs> {
    if (this.#failure) throw this.#failure;
    this.#worker.postMessage(request, transfer);
    this.#worker.ref();
    const reply = await new Promise<Reply>((resolve) => this.#waiting.push(resolve));
    if ('error' in reply) throw reply.error;
    return reply.outputs;
  }
}

/** A thread is started when a program first needs it, and serves every later job of the process. */
const threads = new Map<string, Thread>();

function threadFor(provider: Provider, index: number): Thread {
  const key = `${provider.runtime} ${provider.name} ${index}`;
  if (!threads.get(key)?.isAlive) threads.set(key, new Thread(provider));
  return threads.get(key) as Thread;
}

/**
 * Devices of the kind of `device`, each with a thread: a core for each id under `cpu`, and the GPUs of those numbers
 * under `cuda`. Of any other kind there is only `device` itself.
 */
export function devicesLike(device: Device, ids: number[]): Device[] {
  const { name, runtime } = device;
  if (runtime === 'eager' || (name !== 'cpu' && name !== 'cuda')) return [device];
  // Cores are all alike, and `device` itself is the first GPU.
  const indices = name === 'cpu' ? [...ids.keys()] : ids;
  if (indices.length === 1 && indices[0] === 0) return [device];
  return indices.map((index) => {
    const provider = { runtime, name, ...(name === 'cuda' && { deviceId: index }) };
    return { ...device, ...openOnnxDevice(runtime, name, (model) => threadFor(provider, index).load(model)) };
  });
}

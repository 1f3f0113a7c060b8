import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Request } from './serve.ts';
import type { Station } from './station.ts';
import type { System } from './system.ts';

const ENTRY = new URL(`thread${extname(import.meta.url)}`, import.meta.url);

/** A station in a thread of its own, which takes one order at a time. Disposing of it ends the thread. */
export function openRemoteStation(system: System, entry: URL = ENTRY): Station {
  // Some of the process's flags, such as --input-type, would stop a thread from starting.
  const worker = new Worker(entry, { workerData: system, execArgv: [] });
  const ended = new AbortController();
  worker.on('error', (error) => ended.abort(error));
  worker.on('exit', (code) => ended.abort(new Error(`A thread of the solver ended early, with code ${code}.`)));

  async function ask<Reply>(request: Request): Promise<Reply> {
    worker.postMessage(request);
    const [reply] = await once(worker, 'message', { signal: ended.signal }).catch((error) => {
      throw ended.signal.reason ?? error;
    });
    return reply;
  }

  return {
    propose: (order) => ask({ type: 'propose', order }),
    race: (order) => ask({ type: 'race', order }),
    async dispose(): Promise<void> {
      // A thread that has failed has nothing left to free, and its error has been told.
      await ask({ type: 'dispose' }).catch(() => {});
      await worker.terminate();
    },
  };
}

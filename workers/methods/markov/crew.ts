/** Where chains move: on this thread while the work left is small, and otherwise on a thread for each core. */
import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { CredenceError } from '../../../shared/errors.ts';
import type { ChainState, ChainTarget, Kernel, KernelRecipe } from './contract.ts';
import { type Stretch, type Travelled, travel } from './stretch.ts';
import type { Assignment, Reply } from './thread.ts';

const ENTRY = new URL(`thread${extname(import.meta.url)}`, import.meta.url);

/** About half a second. A thread takes half of that to start, compile the model and warm up. */
const OPERATIONS_WORTH_THREADS = 5e8;

interface Mover {
  travel(stretch: Stretch): Promise<Travelled>;
  dispose?(): Promise<unknown>;
}

export interface Crew {
  /** @param operationsLeft a guess at all the work still to do, these stretches included */
  travel(stretches: Stretch[], operationsLeft: number): Promise<Travelled[]>;
  dispose(): Promise<void>;
}

/** @param kernels one for each chain, so that all can wait for an asynchronous density at once */
export function openCrew(
  target: ChainTarget,
  { module, settings }: KernelRecipe<unknown, ChainState>,
  kernels: Kernel[],
  cores: number,
): Crew {
  const here = kernels.map((kernel): Mover => ({ travel: (stretch) => travel(kernel, target, stretch) }));
  const threadCount = Math.min(cores, kernels.length);
  const source = target.stan?.source;
  let threads: Mover[] | undefined;
  return {
    travel(stretches: Stretch[], operationsLeft: number): Promise<Travelled[]> {
      if (source && threadCount > 1 && operationsLeft > OPERATIONS_WORTH_THREADS)
        threads ??= Array.from({ length: threadCount }, () => startThread({ source, module, settings }));
      return share(stretches, threads ?? here);
    },
    async dispose(): Promise<void> {
      await Promise.all(threads?.map((thread) => thread.dispose?.()) ?? []);
    },
  };
}

/** A mover that is free takes the next stretch. None is at work when this returns, or throws the first chain's error. */
async function share(stretches: Stretch[], movers: Mover[]): Promise<Travelled[]> {
  const outcomes: Promise<Travelled>[] = [];
  await Promise.allSettled(
    movers.map(async (mover) => {
      while (outcomes.length < stretches.length) {
        const outcome = mover.travel(stretches[outcomes.length]);
        outcomes.push(outcome);
        await outcome;
      }
    }),
  );
  return Promise.all(outcomes);
}

function startThread(assignment: Assignment): Mover {
  // Some of the process's flags, such as --input-type, would stop a thread from starting.
  const worker = new Worker(ENTRY, { workerData: assignment, execArgv: [] });
  const ended = new AbortController();
  worker.on('error', (error) => ended.abort(error));
  worker.on('exit', (code) => ended.abort(new Error(`A thread of the chains ended early, with code ${code}.`)));
  return {
    async travel(stretch: Stretch): Promise<Travelled> {
      worker.postMessage(stretch);
      const [reply]: Reply[] = await once(worker, 'message', ended).catch((error) => {
        throw ended.signal.reason ?? error;
      });
      if ('problem' in reply) throw CredenceError.fromProblem(reply.problem);
      return reply;
    },
    dispose: () => worker.terminate(),
  };
}

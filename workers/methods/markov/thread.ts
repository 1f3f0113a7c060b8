// The entry point of a thread that moves chains. It remembers nothing of them from one stretch to the next.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Problem } from '../../../shared/contracts/problem.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { StanModel, StanSource } from '../../stan/contract.ts';
import { compileModel } from '../../stan/model.ts';
import type { ChainState, Kernel, KernelRecipe } from './contract.ts';
import { type Stretch, type Travelled, travel } from './stretch.ts';

export interface Assignment {
  source: StanSource;
  module: string;
  settings: unknown;
}

export type Reply = Travelled | { problem: Problem };

const port = parentPort as MessagePort;
const { source, module, settings } = workerData as Assignment;
const { createKernel }: KernelRecipe<unknown, ChainState> = await import(module);
let model: StanModel | undefined;
let kernel: Kernel | undefined;

async function answer(stretch: Stretch): Promise<Reply> {
  try {
    model ??= compileModel(source);
    kernel ??= createKernel(model, settings);
    return await travel(kernel, model, stretch);
  } catch (error) {
    // An error loses its class between threads. Any other is left uncaught, and so reaches the parent with its stack.
    if (error instanceof CredenceError) return { problem: error.toProblem() };
    throw error;
  }
}

port.on('message', async (stretch: Stretch) => port.postMessage(await answer(stretch)));

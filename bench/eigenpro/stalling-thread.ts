import { setTimeout } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import type { Device } from '../../workers/engine/device.ts';
import { openDevice } from '../../workers/engine/open-device.ts';
import { serve } from '../../workers/methods/eigenpro/serve.ts';
import { Random } from '../../workers/numeric/random.ts';

const STALL_MS = 100;

/** A thread of the solver that pauses with the given chance in each batch. */
export async function serveStalling(chance: number): Promise<void> {
  const device = await openDevice('cpu');
  const random = new Random('stall', threadId);
  const compile: Device['compile'] = async (fn, shapes) => {
    const program = await device.compile(fn, shapes);
    return {
      ...program,
      async run(inputs): Promise<Record<string, Float32Array>> {
        // The correction is the one call that a batch makes just once.
        if ('descent' in inputs && random.uniform() < chance) await setTimeout(STALL_MS);
        return program.run(inputs);
      },
    };
  };
  await serve({ ...device, compile });
}

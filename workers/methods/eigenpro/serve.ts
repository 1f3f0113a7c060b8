import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Device } from '../../engine/device.ts';
import { type Order, openStation } from './station.ts';

export type Request = { type: 'propose' | 'race'; order: Order } | { type: 'dispose' };

/** Makes this thread a station of the system that it was started with. */
export async function serve(device: Device): Promise<void> {
  const port = parentPort as MessagePort;
  const station = await openStation(workerData, device);
  // An error is left uncaught: it ends the thread, and reaches the thread that started it.
  port.on('message', async (request: Request) => {
    port.postMessage(await (request.type === 'dispose' ? station.dispose() : station[request.type](request.order)));
  });
}

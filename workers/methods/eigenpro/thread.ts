// The entry point of a thread that is a station, on a core of its own.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { openDevice } from '../../engine/open-device.ts';
import { type Order, openStation } from './station.ts';

export type Request = { type: 'propose' | 'race'; order: Order } | { type: 'dispose' };

const port = parentPort as MessagePort;
const station = await openStation(workerData, await openDevice('cpu'));

// An error is left uncaught: it ends the thread, and reaches the thread that started it.
port.on('message', async (request: Request) => {
  port.postMessage(await (request.type === 'dispose' ? station.dispose() : station[request.type](request.order)));
});

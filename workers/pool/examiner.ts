// The entry point of a short-lived process that tries one device, so that a driver which crashes takes nothing else down.
import type { Device, DeviceName } from '../engine/device.ts';
import { openDevice } from '../engine/open-device.ts';
import { gistOf } from '../engine/requirements.ts';
import { disagreements } from '../networks/agreement.ts';
import type { Finding } from './examination.ts';

/** Rounding gives about 1e-6, and WebGPU may be less exact in a few functions. A wrong kernel gives about 1. */
const TOLERANCE = 1e-3;

async function examine(name: DeviceName): Promise<Finding> {
  let device: Device;
  try {
    device = await openDevice(name);
  } catch (error) {
    const { message } = ((error as Error).cause ?? error) as Error;
    return { status: 'absent', reason: gistOf(message) };
  }
  const { runtime, gpu = false } = device;
  const comparedWith = name === 'reference' ? 'cpu' : 'reference';
  const found = Object.entries(await disagreements(device, await openDevice(comparedWith)));
  const measured = { runtime, gpu, comparedWith, difference: Math.max(...found.map(([, value]) => value)) };
  const wrong = found.filter(([, value]) => !(value <= TOLERANCE)).map(([network]) => network);
  if (wrong.length === 0) return { status: 'ok', ...measured };
  return {
    status: 'faulty',
    ...measured,
    reason: `Its gradients differ from those of ${comparedWith} for ${wrong.join(', ')}.`,
  };
}

process.on('disconnect', () => process.exit());
const faulty = (error: Error): Finding => ({ status: 'faulty', reason: gistOf(error.message) });
process.send?.(await examine(process.argv[2] as DeviceName).catch(faulty));

/** The package's entry point `credence/particles`, which docs/particles.md describes. Every name here is a promise. */
import type { Device, DeviceName } from '../engine/device.ts';
import { openDevice } from '../engine/open-device.ts';
import { devicesLike } from '../engine/threads.ts';

export type { Device } from '../engine/device.ts';
export { valueAndGradients } from '../engine/gradients.ts';
export { tf } from '../engine/tensorflow.ts';
export type { BlockProgram } from '../particles/block-program.ts';
export type { Block } from '../particles/blocks.ts';
export { type Future, wait } from '../particles/futures.ts';
export type { ActiveBlock, Message, ParticleSet } from '../particles/particle-set.ts';
export { Placement, type PlacementSettings } from '../particles/placement.ts';
export type { MethodModule } from './added.ts';
export type { Fit, Method, MethodContext, Problem } from './contract.ts';
export { type Networks, prepareNetworks } from './particles/networks.ts';

/** Cores for `cpu`, and GPUs for `cuda`. Of any other kind there is one device. None needs closing. */
export async function openDevices(name: DeviceName, count = 1): Promise<Device[]> {
  if (!(Number.isInteger(count) && count >= 1)) {
    throw new RangeError(`Cannot open ${count} devices. Give a whole number from 1 up.`);
  }
  return devicesLike(await openDevice(name), [...new Array(count).keys()]);
}

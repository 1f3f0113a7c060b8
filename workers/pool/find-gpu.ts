import { type Config, SetupError } from '../../shared/config.ts';
import type { Logger } from '../../shared/logger.ts';
import type { DeviceName } from '../engine/device.ts';
import { showsGpu } from '../engine/hardware.ts';
import type { Crew } from './crew.ts';
import { examine, type Finding } from './examination.ts';

/**
 * The device on which a pool runs the jobs that require a GPU, if it has one. A device that the operator named and
 * that is absent must stop the start, and not fail every job, so one of the crew's workers tries it.
 */
export async function findGpu(crew: Crew, { device }: Config, log: Logger): Promise<DeviceName | undefined> {
  if (device === 'cpu') return undefined;
  if (device === 'auto') return showsGpu() ? firstRealGpu(examine) : undefined;
  const { gpu } = await crew
    .lend(async (worker) => worker.description)
    .catch((error: Error) => {
      throw new SetupError(`CREDENCE_DEVICE is "${device}", which cannot be used. ${error.message}`);
    });
  if (gpu) return device;
  if (device !== 'reference') log.warn({ device }, 'the device computes without a GPU; see `credence doctor`');
  return undefined;
}

/** What `auto` takes. TensorFlow is loaded only when it is named. */
export async function firstRealGpu(
  findingOf: (device: DeviceName) => Promise<Finding>,
): Promise<DeviceName | undefined> {
  for (const device of ['cuda', 'webgpu'] as const) {
    const { status, gpu } = await findingOf(device);
    if (status === 'ok' && gpu) return device;
  }
  return undefined;
}

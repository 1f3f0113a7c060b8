import { type Config, SetupError } from '../../shared/config.ts';
import type { Logger } from '../../shared/logger.ts';
import type { DeviceName } from '../engine/device.ts';
import type { Crew } from './crew.ts';

/**
 * The device on which a pool runs the jobs that require a GPU, if it has one. A device that the operator named and
 * that is absent must stop the start, and not fail every job, so one of the crew's workers tries it.
 */
export async function findGpu(crew: Crew, { device }: Config, log: Logger): Promise<DeviceName | undefined> {
  if (device === 'auto' || device === 'cpu') return undefined;
  const { gpu } = await crew
    .lend(async (worker) => worker.description)
    .catch((error: Error) => {
      throw new SetupError(`CREDENCE_DEVICE is "${device}", which cannot be used. ${error.message}`);
    });
  if (gpu) return device;
  if (device !== 'reference') log.warn({ device }, 'the device computes without a GPU; see `credence doctor`');
  return undefined;
}

import type { Config } from '../../shared/config.ts';
import type { Hardware } from './messages.ts';

/** Shares a machine's devices among the jobs of a crew. No job waits for one, as their number changes no result. */
export class DeviceBudget {
  readonly #config: Config;
  #inUse = 0;

  constructor(config: Config) {
    this.#config = config;
  }

  /** Grants as many of the `wanted` as are free, and at least one, for as long as `use` runs. */
  async lend<Result>(wanted: number, { device }: Hardware, use: (devices: number) => Promise<Result>): Promise<Result> {
    const { threads, gpus } = this.#config;
    const total = device === 'cpu' ? threads : device === 'cuda' ? gpus : 1;
    const devices = Math.max(1, Math.min(wanted, total - this.#inUse));
    this.#inUse += devices;
    try {
      return await use(devices);
    } finally {
      this.#inUse -= devices;
    }
  }
}

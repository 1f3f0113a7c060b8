import type { Config } from '../../shared/config.ts';
import type { Hardware } from './messages.ts';

/** Shares a machine's devices among the jobs of a pool. No job waits for one, as their number changes no result. */
export class DeviceBudget {
  /** For each kind of which there can be several, how many jobs are on each device. */
  readonly #loads: Record<string, number[]>;

  constructor({ threads, gpus }: Pick<Config, 'threads' | 'gpus'>) {
    this.#loads = { cpu: new Array(threads).fill(0), cuda: new Array(gpus).fill(0) };
  }

  /** Grants as many of the `wanted` as are free, or else the least busy one, for as long as `use` runs. */
  async lend<Result>(
    wanted: number,
    { device = 'cpu' }: Hardware,
    use: (deviceIds: number[]) => Promise<Result>,
  ): Promise<Result> {
    const loads = this.#loads[device] ?? [0];
    const free = [...loads.keys()].filter((id) => loads[id] === 0);
    const granted = free.length > 0 ? free.slice(0, wanted) : [loads.indexOf(Math.min(...loads))];
    for (const id of granted) loads[id] += 1;
    try {
      return await use(granted);
    } finally {
      for (const id of granted) loads[id] -= 1;
    }
  }
}

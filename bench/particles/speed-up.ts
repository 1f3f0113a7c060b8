import { isDeepStrictEqual } from 'node:util';
import type { TrainResult } from '../../shared/contracts/jobs.ts';
import { friedmanRows, milliseconds, percentile, withService } from '../support/service.ts';

/** Of the speed-up that two unrelated jobs get, which is all that the machine has to give. */
const LEAST_SHARE = 0.85;

const PLACEMENTS = {
  'deep-ensemble': { 'two devices': { devices: 2 }, 'two workers': { workers: 2 } },
  svgd: { 'two devices': { devices: 2 } },
};

export interface Flags {
  rounds: number;
  rows: number;
}

/** Times whole jobs with the method's default options, from posting to the stored model, on workers that are running. */
export async function speedUps(method: keyof typeof PLACEMENTS, { rounds, rows }: Flags): Promise<boolean> {
  const times = new Map<string, number[]>();
  await withService({ CREDENCE_WORKERS: 2, CREDENCE_THREADS: 2 }, async (service) => {
    const dataset = await service.upload(JSON.stringify([...friedmanRows(rows, 10)]));
    const train = (fields = {}): Promise<TrainResult> =>
      service.run({ type: 'train', dataset, target: 'y', method, seed: 1, ...fields });
    const time = async (name: string, work: () => Promise<unknown>): Promise<unknown> =>
      times.set(name, [...(times.get(name) ?? []), await milliseconds(work)]);

    await Promise.all([1, 2].map(() => train({ options: { steps: 16 } })));
    for (let round = 0; round < rounds; round++) {
      const results: TrainResult[] = [];
      await time('alone', async () => results.push(await train()));
      await time('two unrelated jobs', () => Promise.all([train(), train()]));
      for (const [name, placement] of Object.entries(PLACEMENTS[method])) {
        await time(name, async () => results.push(await train({ placement })));
      }
      if (!results.every(({ validation }) => isDeepStrictEqual(validation, results[0].validation))) {
        throw new Error('The placement changed the result.');
      }
    }
  });

  const secondsOf = (name: string): number => percentile(times.get(name) as number[], 0.5) / 1000;
  const speedUpOf = (name: string): number =>
    ((name === 'two unrelated jobs' ? 2 : 1) * secondsOf('alone')) / secondsOf(name);
  const shareOf = (name: string): number => speedUpOf(name) / speedUpOf('two unrelated jobs');
  const lines = [...times.keys()].map((name) => [
    name,
    {
      seconds: Number(secondsOf(name).toFixed(1)),
      'speed-up': Number(speedUpOf(name).toFixed(2)),
      '% of unrelated': Math.round(100 * shareOf(name)),
    },
  ]);
  console.log(`${method} on ${rows} rows, with the same result in every placement`);
  console.table(Object.fromEntries(lines));
  return !times.has('two workers') || shareOf('two workers') >= LEAST_SHARE;
}

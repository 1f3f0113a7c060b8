/** Distributions whose ratio to a standard Gaussian is known, and a fit of it. */
import { completeOptions } from '../../api/plugins/validation.ts';
import { DENSITY_RATIO, type DensityRatioOptions } from '../../shared/contracts/methods/density-ratio.ts';
import type { Device } from '../../workers/engine/device.ts';
import { createDriver } from '../../workers/jobs/driver.ts';
import type { Inputs } from '../../workers/methods/contract.ts';
import { fitRatio, loadRatio, type RatioFit } from '../../workers/methods/density-ratio/density-ratio.ts';
import { Random } from '../../workers/numeric/random.ts';
import { mean } from '../../workers/numeric/statistics.ts';

/** It differs from the Gaussian in its first two columns at most. */
export interface Change {
  /** From two standard normals. */
  move(x: number, y: number): [number, number];
  logRatio(x: number, y: number): number;
  klDivergence: number;
}

export const shifted = (by: number): Change => ({
  move: (x, y) => [x + by, y],
  logRatio: (x) => by * x - by ** 2 / 2,
  klDivergence: by ** 2 / 2,
});

export const correlated = (by: number): Change => {
  const rest = 1 - by ** 2;
  return {
    move: (x, y) => [x, by * x + Math.sqrt(rest) * y],
    logRatio: (x, y) => (y ** 2 - (y - by * x) ** 2 / rest - Math.log(rest)) / 2,
    klDivergence: -Math.log(rest) / 2,
  };
};

export interface Trial {
  change: Change;
  width: number;
  rows: number;
  referenceRows?: number;
  options?: Record<string, unknown>;
  seed?: number;
}

/** `error` is the root mean square error of the log ratio, over new rows of the changed distribution. */
export async function runTrial(trial: Trial, device: Device): Promise<RatioFit & { error: number }> {
  const { change, width, rows, referenceRows = rows, options = {}, seed = 1 } = trial;
  const random = new Random('density-ratio', seed);
  const tables: [Inputs, Inputs] = [draw(change, rows, width, random), draw(shifted(0), referenceRows, width, random)];
  const filled = completeOptions(DENSITY_RATIO, { ...options }) as DensityRatioOptions;
  const fit = await fitRatio(tables, filled, { device, driver: createDriver({ seed }) });
  const fresh = draw(change, 500, width, random);
  const loaded = await loadRatio(fit.model, width, device);
  const errors = (await loaded.logRatios(fresh)).map(
    (found, row) => found - change.logRatio(fresh.values[row * width], fresh.values[row * width + 1]),
  );
  await loaded.dispose();
  return { ...fit, error: Math.sqrt(mean(errors.map((error) => error ** 2))) };
}

function draw({ move }: Change, rows: number, width: number, random: Random): Inputs {
  const values = random.normals(rows * width);
  for (let start = 0; start < values.length; start += width)
    values.set(move(values[start], values[start + 1]).slice(0, width), start);
  return { rows, width, values };
}

import { completeOptions } from '../../../../api/plugins/validation.ts';
import { SAMPLERS } from '../../../../shared/contracts/methods/samplers.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import type { Draws, Target } from '../../../../workers/methods/sampling/contract.ts';
import { drawFrom } from '../../../../workers/methods/sampling/run.ts';
import { summariserFor } from '../../../../workers/methods/sampling/summary.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { cpu } from '../harness.ts';

/** Runs a sampler with `options` checked and completed as a job's are. Further settings go to the driver. */
export function runSampler(method: string, target: Target, options = {}, { device = cpu, ...driver } = {}) {
  const entry = SAMPLERS.find(({ name }) => name === method);
  const context = { device, driver: createDriver({ seed: 1, ...driver }) };
  return drawFrom(target, { method, options: completeOptions(entry, options) }, context);
}

/** One for each unconstrained coordinate. */
export function summariesOf(draws: Draws, dimension: number) {
  return Array.from({ length: dimension }, (_, axis) =>
    summariserFor(draws)(takeColumn(draws.positions, dimension, axis)),
  );
}

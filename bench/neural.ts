/** The papers' problems for `regs` and AR-DAE, at full size. Its one argument is a seed. */
import { completeOptions } from '../api/plugins/validation.ts';
import type { SamplerEntry } from '../shared/contracts/methods/entry.ts';
import { AR_DAE_SAMPLER, REGS } from '../shared/contracts/methods/neural.ts';
import { openDevice } from '../workers/engine/open-device.ts';
import { createDriver } from '../workers/jobs/driver.ts';
import type { Target } from '../workers/methods/sampling/contract.ts';
import { drawFrom } from '../workers/methods/sampling/run.ts';
import { eightModeFigures, eightModes, mixtureScoreError, ring, ringFigures } from './neural/problems.ts';

const seed = Number(process.argv[2] ?? 1);
const device = await openDevice('cpu');

/** With `scale`, nothing is fitted first, so the method itself has to find the modes and carry the mass. */
async function positionsOf(entry: SamplerEntry, target: Target): Promise<Float64Array> {
  const plan = { method: entry.name, options: completeOptions(entry, { scale: 1 }) };
  return (await drawFrom(target, plan, { device, driver: createDriver({ seed }) })).positions;
}

function report(problem: string, figures: Record<string, number>, ranges: Record<string, [number, number]>): void {
  for (const [name, [least, most]] of Object.entries(ranges)) {
    const isInside = figures[name] >= least && figures[name] <= most;
    console.log(
      `${problem}, ${name}: ${figures[name].toFixed(3)}, ${isInside ? 'within' : 'OUTSIDE'} ${least} to ${most}`,
    );
    if (!isInside) process.exitCode = 1;
  }
}

report('regs on eight modes', eightModeFigures(await positionsOf(REGS, eightModes)), {
  heavy: [0.68, 0.8],
  least: [0.04, 0.125],
  first: [-1.557, -0.857],
  second: [7.7, 8.7],
  cosine: [-4.166, -2.166],
});
report('score of a mixture', { error: await mixtureScoreError(device, [64, 64], 3000, seed) }, { error: [0, 0.2] });
report('ar-dae-sampler on the ring', ringFigures(await positionsOf(AR_DAE_SAMPLER, ring)), {
  across: [3.004, 3.604],
  up: [1.095, 1.695],
  right: [0.35, 0.65],
});

import type { SamplerEntry } from '../../../shared/contracts/methods/entry.ts';
import { checkSamplingSize, SAMPLERS } from '../../../shared/contracts/methods/samplers.ts';
import type { SamplingPlan } from '../../../shared/contracts/sampling.ts';
import type { MethodContext } from '../contract.ts';
import type { Draws, Target } from './contract.ts';
import { loadSampler } from './registry.ts';

export interface CountedDraws extends Draws {
  count: number;
}

export async function drawFrom(
  target: Target,
  { method, options }: Omit<SamplingPlan, 'seed'>,
  context: MethodContext,
): Promise<CountedDraws> {
  const entry = SAMPLERS.find(({ name }) => name === method) as SamplerEntry;
  const { dimension } = target;
  const observations = target.observed?.values.length ?? 1;
  checkSamplingSize(entry, options, dimension, observations);
  // A program with no parameters only simulates, in `generated quantities`.
  if (dimension === 0) return { positions: new Float64Array(0), count: entry.drawCount(options), areIndependent: true };
  const draws = await (await loadSampler(method))(target, options, context);
  return { ...draws, count: draws.positions.length / (dimension * observations) };
}

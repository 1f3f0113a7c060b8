/** The methods of the `sample` job. */
import { CredenceError } from '../../errors.ts';
import { MOST_DRAWN_VALUES } from '../sampling.ts';
import { ADAPTIVE_HMC_SAMPLERS } from './adaptive-hmc.ts';
import { CONTRASTIVE_SAMPLERS } from './contrastive.ts';
import type { SamplerEntry } from './entry.ts';
import { SCHRODINGER_FOLLMER } from './follmer.ts';
import { AR_DAE_MAX_ENTROPY, AR_DAE_SAMPLER, REGS } from './neural.ts';
import { NUTS } from './nuts.ts';
import { STEIN_SAMPLERS } from './stein.ts';

export const SAMPLERS: readonly SamplerEntry[] = [
  NUTS,
  ...ADAPTIVE_HMC_SAMPLERS,
  ...CONTRASTIVE_SAMPLERS,
  REGS,
  AR_DAE_SAMPLER,
  AR_DAE_MAX_ENTROPY,
  ...STEIN_SAMPLERS,
  SCHRODINGER_FOLLMER,
];

export const DEFAULT_SAMPLER = 'nuts';

/** At submission if the data give the dimension, and otherwise once the program is compiled. */
export function checkSamplingSize(
  method: SamplerEntry,
  options: Record<string, unknown>,
  dimension: number,
  observations = 1,
): void {
  const refusal = sizeRefusal(method, options, dimension, observations);
  if (refusal) throw new CredenceError('limit-exceeded', refusal);
}

function sizeRefusal(
  method: SamplerEntry,
  options: Record<string, unknown>,
  dimension: number,
  observations: number,
): string | undefined {
  const { name, maxDimension = Number.POSITIVE_INFINITY } = method;
  if (dimension > maxDimension)
    return `The program has ${dimension} free parameters, and "${name}" takes at most ${maxDimension}. Use "nuts".`;
  const draws = method.drawCount(options) * observations;
  if (draws * Math.max(1, dimension) > MOST_DRAWN_VALUES)
    return `${draws} draws of ${dimension} parameters are over the limit of ${MOST_DRAWN_VALUES} numbers. Ask for fewer draws.`;
  return method.dimensionRefusal?.(options, dimension);
}

import type { Fit, MethodContext } from '../contract.ts';
import { fitOf, type Sampler } from '../variational/fit.ts';
import type { SingleNetwork } from '../variational/network.ts';
import type { NaturalOptions } from './steps.ts';

export interface Outcome {
  sampler: Sampler;
  noise: Float32Array;
  /** The KL divergence of the posterior from the prior. */
  divergence: number;
  losses: number[];
}

/** The draws and the evidence, with a warning if the posterior is tempered. */
export async function resultOf(
  network: SingleNetwork,
  { sampler, noise, divergence, losses }: Outcome,
  { draws, klWeight }: NaturalOptions,
  context: MethodContext,
): Promise<Fit> {
  const type = klWeight === 1 ? 'lower-bound' : 'generalised';
  const bound = { type, divergence: klWeight * divergence, losses } as const;
  const fit = await fitOf(network, { sampler, draws, noise, bound }, context);
  if (klWeight === 1) return fit;
  const width = klWeight < 1 ? 'narrower' : 'wider';
  return withWarning(fit, `A "klWeight" of ${klWeight} tempers the posterior: it is ${width} than Bayes' rule gives.`);
}

export function withWarning(fit: Fit, warning: string): Fit {
  return { ...fit, warnings: [...(fit.warnings ?? []), warning] };
}

/** Loading the models that jobs other than `train` make. */

import type { Model } from '../../shared/contracts/models.ts';
import type { Device } from '../engine/device.ts';
import type { Posterior } from '../methods/contract.ts';
import { unknownKind } from '../methods/posteriors.ts';
import type { Answerer, AnswererLoader } from './contract.ts';
import { POLICY_KINDS } from './policies/registry.ts';

/** The code that answers from each kind of posterior, loaded when a model needs it. */
const ANSWERERS = new Map<string, () => Promise<AnswererLoader>>([
  ['autoencoder', async () => (await import('./densities/autoencoders/answerer.ts')).loadAutoencoder],
  ['changepoints', async () => (await import('./changepoints/answerer.ts')).loadChangepoints],
  ['density-ratio', async () => (await import('./densities/density-ratio/answerer.ts')).loadDensityRatio],
  ['parameter-prior', async () => (await import('./priors/answerers.ts')).loadParameterPrior],
  ['parametric', async () => (await import('./densities/robust/answerer.ts')).loadParametric],
  ['weight-prior', async () => (await import('./priors/answerers.ts')).loadWeightPrior],
  ...POLICY_KINDS.map((kind) => [kind, async () => (await import('./policies/answerer.ts')).loadPolicy] as const),
  ['rotations', async () => (await import('./densities/rotations/answerer.ts')).loadRotations],
]);

export const ANSWERER_KINDS: readonly string[] = [...ANSWERERS.keys()];

export async function loadAnswerer(posterior: Posterior, model: Model, device: Device): Promise<Answerer> {
  const loader = ANSWERERS.get(posterior.kind);
  if (!loader) throw unknownKind(posterior.kind);
  return (await loader())(posterior as Posterior<never>, model, device);
}

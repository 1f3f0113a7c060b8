import type { Fitter } from './contract.ts';

/** The code behind each entry of `FITTERS`, loaded when a job needs it. */
const IMPLEMENTATIONS = new Map<string, () => Promise<Fitter<never>>>([
  ['vae', async () => (await import('./autoencoders/vae.ts')).fitVae],
  ['stick-breaking-vae', async () => (await import('./autoencoders/stick-breaking-vae.ts')).fitStickBreakingVae],
  ['latent-mixture-vae', async () => (await import('./autoencoders/latent-mixture-vae.ts')).fitLatentMixtureVae],
  ['density-ratio', async () => (await import('./density-ratio/fitter.ts')).fitDensityRatio],
  ['adversarial-autoencoder-vi', async () => (await import('./autoencoders/implicit.ts')).fitAdversarial],
  ['ar-dae-vae', async () => (await import('./autoencoders/implicit.ts')).fitArDaeVae],
  ['lie-mksde', async () => (await import('./rotations/mksde.ts')).fitMksde],
  ['lie-ksd-test', async () => (await import('./rotations/ksd-test.ts')).fitKsdTest],
  ['lie-ksd-em', async () => (await import('./rotations/ksd-em.ts')).fitKsdEm],
  ['bbgvi', async () => (await import('./robust/bbgvi.ts')).fitBbgvi],
  ['ksd-bayes', async () => (await import('./robust/ksd-bayes.ts')).fitKsdBayes],
]);

export function loadFitter(name: string): Promise<Fitter<Record<string, unknown>>> {
  const load = IMPLEMENTATIONS.get(name);
  if (!load) throw new Error(`The method "${name}" has no code.`);
  return load() as Promise<Fitter<Record<string, unknown>>>;
}

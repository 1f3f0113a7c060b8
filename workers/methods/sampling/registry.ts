import type { Sampler } from './contract.ts';

/** The code behind each entry of `SAMPLERS`, loaded when a job needs it. */
const IMPLEMENTATIONS = new Map<string, () => Promise<Sampler<never>>>([
  ['nuts', async () => (await import('../nuts/nuts.ts')).nuts],
  ['adaptive-hmc', async () => (await import('../adaptive-hmc/samplers.ts')).adaptiveHmc],
  ['adaptive-rmhmc', async () => (await import('../adaptive-hmc/samplers.ts')).adaptiveRmhmc],
  ['prior-contrastive-vi', async () => (await import('../contrastive/prior-contrastive-vi.ts')).priorContrastiveVi],
  ['joint-contrastive-vi', async () => (await import('../contrastive/joint-contrastive-vi.ts')).jointContrastiveVi],
]);

export function loadSampler(name: string): Promise<Sampler<Record<string, unknown>>> {
  const load = IMPLEMENTATIONS.get(name);
  if (!load) throw new Error(`The sampler "${name}" has no code.`);
  return load() as Promise<Sampler<Record<string, unknown>>>;
}

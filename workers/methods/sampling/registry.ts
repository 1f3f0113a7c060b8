import type { Sampler } from './contract.ts';

/** The code behind each entry of `SAMPLERS`, loaded when a job needs it. */
const IMPLEMENTATIONS = new Map<string, () => Promise<Sampler<never>>>([
  ['nuts', async () => (await import('../nuts/nuts.ts')).nuts],
  ['adaptive-hmc', async () => (await import('../adaptive-hmc/samplers.ts')).adaptiveHmc],
  ['adaptive-rmhmc', async () => (await import('../adaptive-hmc/samplers.ts')).adaptiveRmhmc],
  ['prior-contrastive-vi', async () => (await import('../contrastive/prior-contrastive-vi.ts')).priorContrastiveVi],
  ['joint-contrastive-vi', async () => (await import('../contrastive/joint-contrastive-vi.ts')).jointContrastiveVi],
  ['regs', async () => (await import('../regs/regs.ts')).regs],
  ['ar-dae-sampler', async () => (await import('../ar-dae/ar-dae-sampler.ts')).arDaeSampler],
  ['ar-dae-max-entropy', async () => (await import('../ar-dae/ar-dae-max-entropy.ts')).arDaeMaxEntropy],
  ['svgd', async () => (await import('./stein/svgd.ts')).svgd],
  ['hybrid-svgd', async () => (await import('./stein/svgd.ts')).hybridSvgd],
  ['stein-is', async () => (await import('./stein/stein-is.ts')).steinIs],
  ['stein-path', async () => (await import('./stein/stein-path.ts')).steinPath],
  ['schrodinger-follmer', async () => (await import('./follmer/schrodinger-follmer.ts')).schrodingerFollmer],
]);

export function loadSampler(name: string): Promise<Sampler<Record<string, unknown>>> {
  const load = IMPLEMENTATIONS.get(name);
  if (!load) throw new Error(`The sampler "${name}" has no code.`);
  return load() as Promise<Sampler<Record<string, unknown>>>;
}

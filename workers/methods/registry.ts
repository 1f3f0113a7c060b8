import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import { importMethod } from './added.ts';
import type { Method } from './contract.ts';

/** The code behind each entry of the catalogue. A worker loads only what its jobs use. */
const IMPLEMENTATIONS = new Map<string, () => Promise<Method<never>>>([
  ['auto', async () => (await import('./auto/auto.ts')).auto],
  ['bayesian-linear', async () => (await import('./linear/bayesian-linear.ts')).bayesianLinear],
  ['gaussian-process', async () => (await import('./kernel/gaussian-process.ts')).gaussianProcess],
  ['deep-ensemble', async () => (await import('./particles/deep-ensemble.ts')).deepEnsemble],
  ['swag', async () => (await import('./particles/swag.ts')).swag],
  ['multi-swag', async () => (await import('./particles/swag.ts')).multiSwag],
  ['svgd', async () => (await import('./particles/svgd.ts')).svgd],
  ['hybrid-svgd', async () => (await import('./particles/hybrid-svgd.ts')).hybridSvgd],
  ['fhbi', async () => (await import('./particles/fhbi.ts')).fhbi],
  ['bayes-by-backprop', async () => (await import('./mean-field/bayes-by-backprop.ts')).bayesByBackprop],
  ['gvi-bnn', async () => (await import('./mean-field/gvi-bnn.ts')).gviBnn],
  ['bbvi', async () => (await import('./mean-field/bbvi.ts')).bbvi],
  [
    'random-projection-bnn',
    async () => (await import('./random-projection/random-projection-bnn.ts')).randomProjectionBnn,
  ],
  ['student-t-bnn', async () => (await import('./shrinkage/student-t-bnn.ts')).studentTBnn],
  ['horseshoe-bnn', async () => (await import('./shrinkage/horseshoe-bnn.ts')).horseshoeBnn],
  ['scale-mixture-em', async () => (await import('./shrinkage/scale-mixture-em.ts')).scaleMixtureEm],
  ['noisy-adam', async () => (await import('./natural-gradient/noisy-adam.ts')).noisyAdam],
  ['vprop', async () => (await import('./natural-gradient/vprop.ts')).vprop],
  [
    'hierarchical-noisy-adam',
    async () => (await import('./natural-gradient/hierarchical-noisy-adam.ts')).hierarchicalNoisyAdam,
  ],
  ['noisy-kfac', async () => (await import('./natural-gradient/noisy-kfac.ts')).noisyKfac],
  ['vifa', async () => (await import('./correlated/vifa.ts')).vifa],
  ['laplace', async () => (await import('./correlated/laplace.ts')).laplace],
  ['multiplicative-noise', async () => (await import('./dropout/multiplicative-noise.ts')).multiplicativeNoise],
  ['mc-dropout', async () => (await import('./dropout/mc-dropout.ts')).mcDropout],
  ['sghmc', async () => (await import('./chains/sghmc.ts')).sghmc],
  ['nuts', async () => (await import('./full-batch/methods.ts')).nuts],
  ['adaptive-hmc', async () => (await import('./full-batch/methods.ts')).adaptiveHmc],
  ['vep-pbp', async () => (await import('./moments/vep-pbp.ts')).vepPbp],
  ['variational-committee', async () => (await import('./moments/variational-committee.ts')).variationalCommittee],
  [
    'bayesian-quantized-network',
    async () => (await import('./quantized/bayesian-quantized-network.ts')).bayesianQuantizedNetwork,
  ],
  ['robust-dgp', async () => (await import('./deep-gp/robust-dgp.ts')).robustDgp],
  ['async-eigenpro', async () => (await import('./eigenpro/async-eigenpro.ts')).asyncEigenPro],
  ['joint-contrastive-vi', async () => (await import('./contrastive/training.ts')).trainJointContrastive],
  [
    'stick-breaking-semi-supervised',
    async () => (await import('./semi-supervised/semi-supervised.ts')).stickBreakingSemiSupervised,
  ],
]);

/** Makes sure that `findMethod` will find it. An operator's modules are run only when a job needs one. */
export async function loadMethod(name: string, modules: string[]): Promise<void> {
  if (IMPLEMENTATIONS.has(name)) return;
  const method = await importMethod(name, modules);
  IMPLEMENTATIONS.set(name, async () => method);
}

export async function findMethod(name: string): Promise<Method<Record<string, unknown>>> {
  const load = IMPLEMENTATIONS.get(name);
  if (load) return (await load()) as Method<Record<string, unknown>>;
  throw new CredenceError(
    'invalid-request',
    `There is no method ${quote(name)}. ${suggest(name, [...IMPLEMENTATIONS.keys()])}`,
  );
}

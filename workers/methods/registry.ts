import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import { importMethod } from './added.ts';
import { auto } from './auto/auto.ts';
import { sghmc } from './chains/sghmc.ts';
import type { Method } from './contract.ts';
import { laplace } from './correlated/laplace.ts';
import { vifa } from './correlated/vifa.ts';
import { robustDgp } from './deep-gp/robust-dgp.ts';
import { mcDropout } from './dropout/mc-dropout.ts';
import { multiplicativeNoise } from './dropout/multiplicative-noise.ts';
import { asyncEigenPro } from './eigenpro/async-eigenpro.ts';
import { gaussianProcess } from './kernel/gaussian-process.ts';
import { bayesianLinear } from './linear/bayesian-linear.ts';
import { bayesByBackprop } from './mean-field/bayes-by-backprop.ts';
import { bbvi } from './mean-field/bbvi.ts';
import { gviBnn } from './mean-field/gvi-bnn.ts';
import { variationalCommittee } from './moments/variational-committee.ts';
import { vepPbp } from './moments/vep-pbp.ts';
import { hierarchicalNoisyAdam } from './natural-gradient/hierarchical-noisy-adam.ts';
import { noisyAdam } from './natural-gradient/noisy-adam.ts';
import { noisyKfac } from './natural-gradient/noisy-kfac.ts';
import { vprop } from './natural-gradient/vprop.ts';
import { deepEnsemble } from './particles/deep-ensemble.ts';
import { fhbi } from './particles/fhbi.ts';
import { hybridSvgd } from './particles/hybrid-svgd.ts';
import { svgd } from './particles/svgd.ts';
import { multiSwag, swag } from './particles/swag.ts';
import { bayesianQuantizedNetwork } from './quantized/bayesian-quantized-network.ts';
import { randomProjectionBnn } from './random-projection/random-projection-bnn.ts';
import { horseshoeBnn } from './shrinkage/horseshoe-bnn.ts';
import { scaleMixtureEm } from './shrinkage/scale-mixture-em.ts';
import { studentTBnn } from './shrinkage/student-t-bnn.ts';

/** The code behind each entry of the catalogue. */
const IMPLEMENTATIONS = new Map<string, Method<never>>([
  ['auto', auto],
  ['bayesian-linear', bayesianLinear],
  ['gaussian-process', gaussianProcess],
  ['deep-ensemble', deepEnsemble],
  ['swag', swag],
  ['multi-swag', multiSwag],
  ['svgd', svgd],
  ['hybrid-svgd', hybridSvgd],
  ['fhbi', fhbi],
  ['bayes-by-backprop', bayesByBackprop],
  ['gvi-bnn', gviBnn],
  ['bbvi', bbvi],
  ['random-projection-bnn', randomProjectionBnn],
  ['student-t-bnn', studentTBnn],
  ['horseshoe-bnn', horseshoeBnn],
  ['scale-mixture-em', scaleMixtureEm],
  ['noisy-adam', noisyAdam],
  ['vprop', vprop],
  ['hierarchical-noisy-adam', hierarchicalNoisyAdam],
  ['noisy-kfac', noisyKfac],
  ['vifa', vifa],
  ['laplace', laplace],
  ['multiplicative-noise', multiplicativeNoise],
  ['mc-dropout', mcDropout],
  ['sghmc', sghmc],
  ['vep-pbp', vepPbp],
  ['variational-committee', variationalCommittee],
  ['bayesian-quantized-network', bayesianQuantizedNetwork],
  ['robust-dgp', robustDgp],
  ['async-eigenpro', asyncEigenPro],
]);

/** Makes sure that `findMethod` will find it. An operator's modules are run only when a job needs one. */
export async function loadMethod(name: string, modules: string[]): Promise<void> {
  if (!IMPLEMENTATIONS.has(name)) IMPLEMENTATIONS.set(name, await importMethod(name, modules));
}

export function findMethod(name: string): Method<Record<string, unknown>> {
  const method = IMPLEMENTATIONS.get(name);
  if (method) return method as Method<Record<string, unknown>>;
  throw new CredenceError(
    'invalid-request',
    `There is no method ${quote(name)}. ${suggest(name, [...IMPLEMENTATIONS.keys()])}`,
  );
}

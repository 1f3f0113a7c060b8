import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import { importMethod } from './added.ts';
import { auto } from './auto/auto.ts';
import type { Method } from './contract.ts';
import { gaussianProcess } from './kernel/gaussian-process.ts';
import { bayesianLinear } from './linear/bayesian-linear.ts';
import { deepEnsemble } from './particles/deep-ensemble.ts';
import { fhbi } from './particles/fhbi.ts';
import { hybridSvgd } from './particles/hybrid-svgd.ts';
import { svgd } from './particles/svgd.ts';
import { multiSwag, swag } from './particles/swag.ts';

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

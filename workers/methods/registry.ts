import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import type { Method } from './contract.ts';
import { deepEnsemble } from './particles/deep-ensemble.ts';
import { svgd } from './particles/svgd.ts';
import { multiSwag, swag } from './particles/swag.ts';

/** The code behind each entry of the catalogue. */
const IMPLEMENTATIONS = new Map<string, Method<never>>([
  ['deep-ensemble', deepEnsemble],
  ['swag', swag],
  ['multi-swag', multiSwag],
  ['svgd', svgd],
]);

export function findMethod(name: string): Method<Record<string, unknown>> {
  const method = IMPLEMENTATIONS.get(name);
  if (method) return method as Method<Record<string, unknown>>;
  throw new CredenceError(
    'invalid-request',
    `There is no method ${quote(name)}. ${suggest(name, [...IMPLEMENTATIONS.keys()])}`,
  );
}

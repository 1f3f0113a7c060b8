/** Six posteriors of posteriordb: our programs for them, their data and reference moments, and how a run is scored. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const POSTERIOR_NAMES = [
  'ar5',
  'eight-schools',
  'gaussian-mixture',
  'linear-regression-kidiq',
  'logistic-wells',
  'poisson-gp',
];

/** By the name of a quantity, such as `beta[1]`. */
type Moments = Record<string, { mean: number; sd: number }>;

export interface ReferencePosterior {
  name: string;
  program: string;
  data: Record<string, unknown>;
  reference: Moments;
}

/** The worst over all the quantities of the reference. Infinite if one is missing. */
export interface Score {
  /** In reference standard deviations. */
  meanError: number;
  /** As a share of the reference's. */
  sdError: number;
}

/** @param folder holds `posteriors/NAME.json`, each with `data` and `reference.parameters` */
export function loadPosteriors(folder: string, names = POSTERIOR_NAMES): ReferencePosterior[] {
  return names.map((name) => {
    if (!POSTERIOR_NAMES.includes(name))
      throw new Error(`There is no posterior "${name}". Choose from ${POSTERIOR_NAMES.join(', ')}.`);
    const { data, reference } = JSON.parse(readFileSync(join(folder, 'posteriors', `${name}.json`), 'utf8'));
    const program = readFileSync(new URL(`${name}.stan`, import.meta.url), 'utf8');
    return { name, program, data, reference: reference.parameters };
  });
}

/** @param found the `parameters` of a job's result */
export function score({ reference }: Pick<ReferencePosterior, 'reference'>, found: Moments): Score {
  const errors = Object.entries(reference).map(([name, { mean, sd }]) => {
    const ours = found[name] ?? { mean: Number.POSITIVE_INFINITY, sd: Number.POSITIVE_INFINITY };
    return [Math.abs(ours.mean - mean) / sd, Math.abs(ours.sd / sd - 1)];
  });
  return { meanError: Math.max(...errors.map(([mean]) => mean)), sdError: Math.max(...errors.map(([, sd]) => sd)) };
}

export function matchesReference({ meanError, sdError }: Score): boolean {
  return meanError <= 0.1 && sdError <= 0.1;
}

/** The methods of the types of job that have any. Those of `train` are in the catalogue, or are an operator's. */
import { DEFAULT_METHOD } from './catalogue.ts';
import type { MethodListing } from './entry.ts';
import { SPR_PRUNING } from './pruning.ts';

/** What a job that names no method gets. */
export const DEFAULT_METHODS = { train: DEFAULT_METHOD, prune: SPR_PRUNING.name };
export type JobTypeWithMethods = keyof typeof DEFAULT_METHODS;

/** A name need only be unique within a type of job. */
export const METHODS_BESIDE_TRAINING: readonly MethodListing[] = [SPR_PRUNING];

export function hasMethods(type: string): type is JobTypeWithMethods {
  return Object.hasOwn(DEFAULT_METHODS, type);
}

export function methodsOf(type: JobTypeWithMethods, training: readonly MethodListing[]): MethodListing[] {
  return [...training, ...METHODS_BESIDE_TRAINING].filter(({ jobTypes }) => jobTypes.includes(type));
}

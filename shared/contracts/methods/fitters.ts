/** The methods of the `fit` job. */
import type { FitEntry } from './entry.ts';

export const FITTERS: readonly FitEntry[] = [];

export const DEFAULT_FITTER = 'vae';

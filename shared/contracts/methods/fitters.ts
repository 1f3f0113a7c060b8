/** The methods of the `fit` job. */
import { DENSITY_RATIO } from './density-ratio.ts';
import type { FitEntry } from './entry.ts';

export const FITTERS: readonly FitEntry[] = [DENSITY_RATIO];

export const DEFAULT_FITTER = 'vae';

/** The methods of the `fit` job. */
import { VAE } from './autoencoders.ts';
import { DENSITY_RATIO } from './density-ratio.ts';
import type { FitEntry } from './entry.ts';

export const FITTERS: readonly FitEntry[] = [VAE, DENSITY_RATIO];

export const DEFAULT_FITTER = 'vae';

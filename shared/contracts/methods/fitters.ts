/** The methods of the `fit` job. */
import { LATENT_MIXTURE_VAE, STICK_BREAKING_VAE, VAE } from './autoencoders.ts';
import { BBGVI } from './bbgvi.ts';
import { DENSITY_RATIO } from './density-ratio.ts';
import type { FitEntry } from './entry.ts';
import { IMPLICIT_AUTOENCODERS } from './implicit-autoencoders.ts';
import { KSD_BAYES } from './ksd-bayes.ts';
import { LIE_KSD_EM, LIE_KSD_TEST, LIE_MKSDE } from './rotations.ts';

export const FITTERS: readonly FitEntry[] = [
  VAE,
  STICK_BREAKING_VAE,
  LATENT_MIXTURE_VAE,
  DENSITY_RATIO,
  ...IMPLICIT_AUTOENCODERS,
  LIE_MKSDE,
  LIE_KSD_TEST,
  LIE_KSD_EM,
  BBGVI,
  KSD_BAYES,
];

export const DEFAULT_FITTER = 'vae';

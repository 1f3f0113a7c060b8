/** The methods of the `fit` job. */
import { LATENT_MIXTURE_VAE, STICK_BREAKING_VAE, VAE } from './autoencoders.ts';
import { DENSITY_RATIO } from './density-ratio.ts';
import type { FitEntry } from './entry.ts';
import { IMPLICIT_AUTOENCODERS } from './implicit-autoencoders.ts';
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
];

export const DEFAULT_FITTER = 'vae';

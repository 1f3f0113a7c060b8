import type { VaeOptions } from '../../../../shared/contracts/methods/autoencoders.ts';
import type { Fitter } from '../contract.ts';
import { fitAutoencoder } from './fit.ts';

export const fitVae: Fitter<VaeOptions> = (sample, options, context) =>
  fitAutoencoder(sample, options, { latent: { type: 'gaussian', boundDraws: options.boundDraws } }, context);

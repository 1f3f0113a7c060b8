/** Gal and Ghahramani, "Dropout as a Bayesian Approximation: Representing Model Uncertainty in Deep Learning". */
import type { McDropoutOptions } from '../../../shared/contracts/methods/dropout.ts';
import type { Method } from '../contract.ts';
import { multiplicativeNoise } from './multiplicative-noise.ts';

export const mcDropout: Method<McDropoutOptions> = (problem, options, context) =>
  multiplicativeNoise(problem, { ...options, noiseLaw: 'bernoulli', noisePer: 'unit' }, context);

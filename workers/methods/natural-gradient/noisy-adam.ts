/** Zhang, Sun, Duvenaud and Grosse, "Noisy Natural Gradient as Variational Inference". */
import type { NoisyAdamOptions } from '../../../shared/contracts/methods/natural-gradient.ts';
import type { Method } from '../contract.ts';
import { setUpMeanField } from '../variational/mean-field-training.ts';
import { diagonalResult, priorPrecisions, trainDiagonal } from './diagonal.ts';

export const noisyAdam: Method<NoisyAdamOptions> = async (problem, options, context) => {
  const network = setUpMeanField(problem, options, context);
  const precisions = priorPrecisions(options.prior, network);
  const trained = await trainDiagonal(network, { precisions, priorAt: 'draw' }, options, context);
  return diagonalResult(network, trained, options, context);
};

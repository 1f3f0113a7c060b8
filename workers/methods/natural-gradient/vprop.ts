/** Khan, Liu, Tangkaratt and Gal, "Vprop: Variational Inference using RMSprop". */
import type { VpropOptions } from '../../../shared/contracts/methods/natural-gradient.ts';
import type { Method } from '../contract.ts';
import { setUpMeanField } from '../variational/mean-field-training.ts';
import { diagonalResult, priorPrecisions, trainDiagonal } from './diagonal.ts';

export const vprop: Method<VpropOptions> = async (problem, given, context) => {
  const options = { ...given, momentum: 0 };
  const network = setUpMeanField(problem, options, context);
  const precisions = priorPrecisions(options.prior, network);
  const trained = await trainDiagonal(network, { precisions, priorAt: 'mean' }, options, context);
  return diagonalResult(network, trained, options, context);
};

import type { ThinningOptions } from '../../../shared/contracts/methods/thinning.ts';
import type { Driver } from '../contract.ts';
import { type ScoredDraws, standardised, steinKernel } from './stein-kernel.ts';
import { type Thinned, thin } from './thin.ts';

export function ksdThinning(draws: ScoredDraws, options: ThinningOptions, driver: Driver): Promise<Thinned> {
  const { dimension } = draws;
  const count = draws.positions.length / dimension;
  const { size = Math.ceil(count / 5), tolerance = Number.POSITIVE_INFINITY, bandwidth } = options;
  const kernel = bandwidth ? steinKernel(draws, bandwidth) : steinKernel(standardised(draws), Math.sqrt(dimension));
  return thin({ count, kernel, operations: 20 + 4 * dimension, size, tolerance }, driver);
}

import { CredenceError, quote } from '../../shared/errors.ts';
import type { Device } from '../engine/device.ts';
import type { LoadedPosterior, Posterior } from './contract.ts';
import { loadWeightDraws, WEIGHT_DRAWS } from './particles/weight-draws.ts';

type Loader = (posterior: Posterior<never>, device: Device) => LoadedPosterior | Promise<LoadedPosterior>;

/** The code that answers from each kind of posterior. */
const LOADERS = new Map<string, Loader>([[WEIGHT_DRAWS, loadWeightDraws]]);

export async function loadPosterior(posterior: Posterior, device: Device): Promise<LoadedPosterior> {
  const load = LOADERS.get(posterior.kind);
  if (load) return load(posterior as Posterior<never>, device);
  throw new CredenceError(
    'conflict',
    `The model has a posterior of kind ${quote(posterior.kind)}, which this version cannot read. Upgrade the workers.`,
  );
}

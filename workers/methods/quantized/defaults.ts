/** Choices that depend on the size of the table, for the options that a job leaves out. */
import { isGridNetwork } from '../../../shared/contracts/networks.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Problem } from '../contract.ts';
import { MANY_ROWS } from '../particles/defaults.ts';
import type { NetworkOptions } from '../variational/network.ts';

/** A sign tells less than a real activation does, so it takes more units. A wide table can afford fewer. */
export function defaultHidden({ inputs: { width } }: Problem): number[] {
  return [clamp(32 * Math.round(256 / width), 64, 256)];
}

/** The real numbers have no prior, so on few rows a short, slow training is what keeps them from overfitting. */
export function defaultTraining({ inputs: { rows }, network }: Problem): NetworkOptions {
  const steps = 100 * Math.round(clamp(Math.sqrt(rows) / 2, 15, 150));
  return { steps, batchSize: isGridNetwork(network) ? 32 : rows < MANY_ROWS ? 64 : 128, learningRate: 0.015 };
}

/**
 * The factor on the learning rate of the logits, which have further to go than the real numbers do. A higher rate for
 * those would throw a bias beyond the reach of its sum, where the unit gets no gradient.
 */
export function logitSpeed({ network }: Problem): number {
  return isGridNetwork(network) ? 10 : 2;
}

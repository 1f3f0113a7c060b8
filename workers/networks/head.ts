import type { Tensor } from '@tensorflow/tfjs-core';
import type { Tensors } from '../engine/device.ts';
import type { Mixture } from '../predictive/mixture.ts';

/** Reads a network's outputs as a distribution of the targets. */
export interface Head {
  /** How many outputs the network must have. */
  outputs: number;
  /** 1 for classification. */
  targets: number;
  /**
   * @param outputs [particles, outputs, rows]
   * @param spread for each target, a factor that widens the distribution: on the noise's scale, or as a temperature
   */
  distribution(outputs: Tensor, spread?: readonly number[]): Distribution;
  /** @param parameters the values of a distribution's `parameters`, each rearranged to [rows, draws, ...] */
  mixture(parameters: Record<string, Float32Array>, rows: number, draws: number): Mixture;
}

export interface Distribution {
  /** Each is [particles, ..., rows]. */
  parameters: Tensors;
  /**
   * @param observed [particles or 1, rows, targets], as the head's `encode` function gives them
   * @returns [particles, targets, rows]
   */
  logDensity(observed: Tensor): Tensor;
  /** [particles, targets, rows]: the width of the noise in units of the network's output, for a distribution that has one. */
  noiseScale?: Tensor;
}

/** An autoencoder is a `Latent`, in which the methods differ, and a `Decoder`, which they share. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Random } from '../../numeric/random.ts';

/** From codes, [rows, draws, codeSize], to log p(row | code), [rows, draws]. */
export type LogLikelihood = (codes: Tensor) => Tensor;

/** What a function of the encoder gets inside a compiled program. */
export interface Encoding {
  weights: Tensor;
  /** [rows, inputs] */
  inputs: Tensor;
  /** [rows, count]: for each row, what the matching noise function gave. */
  noise: Tensor;
}

/** Draws of each row's code, for importance sampling. */
export interface Proposal {
  /** [rows, draws, codeSize] */
  codes: Tensor;
  /** [rows, draws]: the log density of each draw under the prior, less that under the proposal. */
  logRatios: Tensor;
  /** [rows, codeSize]: the code that stands for the row. */
  code: Tensor;
  /** [rows, draws, components]: the probability that each component of the prior made the draw. */
  memberships?: Tensor;
}

/** A prior over codes, and an encoder that approximates their posterior. */
export interface Latent {
  codeSize: number;
  /** A factor that brings codes to about unit size, for the decoder. Default 1. */
  codeScale?: number;
  /** The encoder's first weights. */
  start(random: Random): Float32Array;
  /** What `bound` needs for all the rows of a batch, row after row. */
  boundNoise(random: Random, rows: number): Float32Array;
  /** [rows]: what training climbs. Only its gradient matters. */
  bound(encoding: Encoding, logLikelihood: LogLikelihood, companion?: Tensor): Tensor;
  /** What `propose` needs for one row. */
  proposalNoise(random: Random, draws: number): Float32Array;
  propose(encoding: Encoding, draws: number): Proposal;
  /** [codeSize]. A prior with components draws from the one that is named, if any. */
  drawPrior(random: Random, component?: number): ArrayLike<number>;
  /** How many of a code's dimensions are in use, where that can differ between rows. */
  effectiveDimension?(code: ArrayLike<number>): number;
  companion?: Companion;
}

/** A further network that `bound` leans on. It learns before each update of the other two, and is not stored. */
export interface Companion {
  /** Updates at the start in which it alone learns. */
  warmup: number;
  /** Its whole state, with its optimiser's. */
  start(random: Random): Float32Array;
  noise(random: Random, rows: number): Float32Array;
  /** @param pace [1]: a factor on its learning rate, which falls from 1 as that of the other networks does */
  learn(state: Tensor, encoding: Encoding, pace: Tensor): { learner: Tensor; loss: Tensor };
}

export interface Decoder {
  /** How many numbers hold a row. */
  width: number;
  start(random: Random): Float32Array;
  /** From [rows, width] to what the encoder reads, [rows, inputs]. */
  inputsOf(rows: Tensor): Tensor;
  /** From [rows, draws, codeSize] to the parameters of the cells' distributions, [rows, draws, outputs]. */
  apply(weights: Tensor, codes: Tensor): Tensor;
  /** [rows, draws], over the cells that are not missing. */
  logLikelihood(outputs: Tensor, rows: Tensor): Tensor;
  /** Makes some cells of a row missing, so that the encoder learns to do without them. */
  hide?(row: Float32Array, random: Random): void;
}

export interface Autoencoder {
  latent: Latent;
  decoder: Decoder;
}

export type Weights = { encoder: Float32Array; decoder: Float32Array };

/** What decides the form of a latent's encoder. */
export interface LatentShape {
  inputs: number;
  hidden: readonly number[];
  codeSize: number;
}

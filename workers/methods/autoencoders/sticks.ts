/**
 * A stick from which one fraction after another is broken off (Nalisnick, "On Priors for Bayesian Neural Networks",
 * chapter 7). The last axis of every tensor runs over the fractions.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';

/** Each fraction v has the prior Beta(1, its concentration). */
export type Concentrations = readonly number[];

/** log v and log(1 - v) */
export interface Fractions {
  logTaken: Tensor;
  logLeft: Tensor;
}

export interface FractionPosterior {
  /** @param noise from the family's `noise`: `noisePerFraction` blocks along the last axis */
  draw(noise: Tensor): Fractions;
  /** Of what `draw` gives, summed over the fractions. */
  logDensity(fractions: Fractions): Tensor;
  /** From the prior, summed over the fractions. A family with no formula for it estimates it at the draw. */
  divergence(drawn: Fractions): Tensor;
}

export interface FractionFamily {
  noisePerFraction: number;
  noise(random: Random, count: number): Float32Array;
  /** @param raw a network's outputs, two blocks along the last axis. At zero the posterior is near the prior. */
  posterior(raw: Tensor, prior: Concentrations): FractionPosterior;
}

/** The logarithms of the pieces: one more than the fractions, as the last takes what is left. */
export function logPieces({ logTaken, logLeft }: Fractions): Tensor {
  const axis = logTaken.rank - 1;
  const zero = tf.zeros([...logTaken.shape.slice(0, -1), 1]);
  return tf.add(tf.concat([logTaken, zero], axis), tf.concat([zero, tf.cumsum(logLeft, axis)], axis));
}

/** Summed over the fractions. */
export function priorLogDensity({ logLeft }: Fractions, prior: Concentrations): Tensor {
  const concentration = tf.tensor([...prior]);
  return tf.sum(tf.add(tf.log(concentration), tf.mul(tf.sub(concentration, 1), logLeft)), -1);
}

/** The pieces of a stick, given the fraction that is broken off for each concentration. */
export function piecesOf(prior: Concentrations, fractionFor: (concentration: number) => number): number[] {
  let left = 1;
  const pieces = prior.map((concentration) => {
    const piece = left * fractionFor(concentration);
    left -= piece;
    return piece;
  });
  return [...pieces, left];
}

export function drawPieces(random: Random, prior: Concentrations): number[] {
  return piecesOf(prior, (concentration) => 1 - random.uniform() ** (1 / concentration));
}

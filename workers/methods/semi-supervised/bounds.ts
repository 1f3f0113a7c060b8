/** What each row contributes to the objective: Nalisnick, "On Priors for Bayesian Neural Networks", equations 7.8 and 7.9. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { SemiSupervisedOptions } from '../../../shared/contracts/methods/semi-supervised.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { kumaraswamy } from '../autoencoders/fractions.ts';
import { diagonalFrom, divergenceFromStandard, drawDiagonal } from '../autoencoders/gaussian.ts';
import { logPieces } from '../autoencoders/sticks.ts';

/** What describes a row beside its class. */
export interface Code {
  size: number;
  /** A draw takes this many numbers of noise, and twice as many outputs of the encoder. */
  freedom: number;
  noise(random: Random, count: number): Float32Array;
  /** From [..., 2 × freedom] and [..., freedom] to a code, [..., size], and its posterior's KL divergence, [...]. */
  draw(raw: Tensor, noise: Tensor): { code: Tensor; divergence: Tensor };
}

export function codeOf(options: Pick<SemiSupervisedOptions, 'latent' | 'codeSize' | 'concentration'>): Code {
  const { latent, codeSize: size, concentration } = options;
  if (latent === 'gaussian') {
    return {
      size,
      freedom: size,
      noise: (random, count) => random.normals(count),
      draw(raw, noise): ReturnType<Code['draw']> {
        const posterior = diagonalFrom(raw);
        return { code: drawDiagonal(posterior, noise), divergence: divergenceFromStandard(posterior) };
      },
    };
  }
  const prior = new Array(size - 1).fill(concentration);
  return {
    size,
    freedom: size - 1,
    noise: kumaraswamy.noise,
    draw(raw, noise): ReturnType<Code['draw']> {
      const posterior = kumaraswamy.posterior(raw, prior);
      const fractions = posterior.draw(noise);
      // Pieces are of about 1 / size. A decoder that read them so would lean on the class to describe a row's style.
      return { code: tf.mul(tf.exp(logPieces(fractions)), size), divergence: posterior.divergence(fractions) };
    },
  };
}

/** Tensors over classes are [members, classes, rows], and the others [members, rows]. */
export interface Terms {
  /** log p(row | code, class). For a labelled row, only that of its class, as [members, 1, rows]. */
  logLikelihoods: Tensor;
  /** log p(class), which the thesis leaves out as a constant. It is one only if the classes are equally common. */
  logPriors: Tensor;
  /** The classifier's log q(class | row). */
  logBeliefs: Tensor;
  divergence: Tensor;
}

/** @param isClass 1 at each row's label, and 0 elsewhere */
export function labelledBound(terms: Terms, isClass: Tensor, labelWeight: number): Tensor {
  const { logLikelihoods, logPriors, logBeliefs, divergence } = terms;
  const ofEachClass = tf.add(tf.add(logLikelihoods, logPriors), tf.mul(logBeliefs, labelWeight));
  return tf.sub(tf.sum(tf.mul(isClass, ofEachClass), 1), divergence);
}

/** The class is summed out exactly. The gradient through the beliefs is all that an unlabelled row teaches the classifier. */
export function unlabelledBound({ logLikelihoods, logPriors, logBeliefs, divergence }: Terms): Tensor {
  const ofEachClass = tf.sub(tf.add(logLikelihoods, logPriors), logBeliefs);
  return tf.sub(tf.sum(tf.mul(tf.exp(logBeliefs), ofEachClass), 1), divergence);
}

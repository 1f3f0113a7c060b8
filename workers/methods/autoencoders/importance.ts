/** log p(row) by importance sampling (Burda, Grosse and Salakhutdinov, "Importance Weighted Autoencoders"). */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logSumExp } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Autoencoder } from './contract.ts';

export type Weighed = {
  /** [rows] */
  logDensity: Tensor;
  /** [rows, draws], summing to 1 in each row. */
  shares: Tensor;
  /** [rows, draws, outputs]: the decoder's. */
  outputs: Tensor;
  /** [rows, codeSize] */
  code: Tensor;
  /** [rows, components] */
  memberships?: Tensor;
};

/** @param given flat: the two networks' weights, some rows, and `proposalNoise` for each */
export function weigh(
  { latent, decoder }: Autoencoder,
  given: Record<'encoder' | 'decoder' | 'rows' | 'noise', Tensor>,
  draws: number,
): Weighed {
  const rows = tf.reshape(given.rows, [-1, decoder.width]);
  const noise = tf.reshape(given.noise, [rows.shape[0], -1]);
  const proposal = latent.propose({ weights: given.encoder, inputs: decoder.inputsOf(rows), noise }, draws);
  const outputs = decoder.apply(given.decoder, proposal.codes);
  const logWeights = tf.add(decoder.logLikelihood(outputs, rows), proposal.logRatios);
  const shares = tf.softmax(logWeights);
  const weighed = { logDensity: logMeanExp(logWeights), shares, outputs, code: proposal.code };
  if (!proposal.memberships) return weighed;
  return { ...weighed, memberships: tf.sum(tf.mul(proposal.memberships, tf.expandDims(shares, 2)), 1) };
}

/** From [rows, draws] to [rows]. */
export function logMeanExp(logWeights: Tensor): Tensor {
  return tf.sub(tf.reshape(logSumExp(logWeights, 1), [-1]), Math.log(logWeights.shape[1] as number));
}

/** The compiled updates of an autoencoder, and the batches that they read. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate, takeRows } from '../../numeric/rows.ts';
import { descend, weightsOf } from '../implicit/learner.ts';
import type { Autoencoder } from './contract.ts';

const MOMENTUM = 0.9;

/** For several updates, one after another. */
type Batches<Values> = Record<'rows' | 'noise' | 'companionNoise', Values>;

type Learners = Record<'learner' | 'companion', Tensor>;

/** Stands for the state or the noise of a companion that there is not. */
export const NOTHING = new Float32Array(1);

export function drawBatches(
  { latent, decoder }: Autoencoder,
  table: Float32Array,
  { updates, batchSize }: { updates: number; batchSize: number },
  random: Random,
): Batches<Float32Array> {
  const { width } = decoder;
  const chosen = Int32Array.from({ length: updates * batchSize }, () => random.integer(table.length / width));
  const rows = takeRows(table, width, chosen);
  for (let start = 0; start < rows.length; start += width) decoder.hide?.(rows.subarray(start, start + width), random);
  const each = (draw: () => Float32Array): Float32Array => concatenate(Array.from({ length: updates }, draw));
  return {
    rows,
    noise: each(() => latent.boundNoise(random, batchSize)),
    companionNoise: each(() => latent.companion?.noise(random, batchSize) ?? NOTHING),
  };
}

/**
 * One step of Adam on both networks for each of `rates`.
 * @param given its learner holds the encoder's weights and then the decoder's
 * @returns with the losses of the last step
 */
export function update(
  { latent, decoder }: Autoencoder,
  encoderSize: number,
  given: Learners & Batches<Tensor> & Record<'rates' | 'pace', Tensor>,
): Learners & Record<'loss' | 'companionLoss', Tensor> {
  const rates = tf.split(given.rates, given.rates.size);
  const [batches, noises, companionNoises] = [given.rows, given.noise, given.companionNoise].map((all) =>
    tf.split(all, rates.length),
  );
  const networksOf = (weights: Tensor): Tensor[] => tf.split(weights, [encoderSize, weights.size - encoderSize]);
  let main = { learner: given.learner, loss: given.pace };
  let companion = { learner: given.companion, loss: given.pace };
  for (const [index, rate] of rates.entries()) {
    const rows = tf.reshape(batches[index], [-1, decoder.width]);
    const inputs = decoder.inputsOf(rows);
    const byRow = (noise: Tensor): Tensor => tf.reshape(noise, [rows.shape[0], -1]);
    if (latent.companion) {
      const [weights] = networksOf(weightsOf(main.learner));
      const encoding = { weights, inputs, noise: byRow(companionNoises[index]) };
      companion = latent.companion.learn(companion.learner, encoding, given.pace);
    }
    const lossAt = (both: Tensor): Tensor => {
      const [weights, decoding] = networksOf(both);
      const logLikelihood = (codes: Tensor): Tensor => decoder.logLikelihood(decoder.apply(decoding, codes), rows);
      return tf.neg(
        tf.mean(latent.bound({ weights, inputs, noise: byRow(noises[index]) }, logLikelihood, companion.learner)),
      );
    };
    main = descend(main.learner, lossAt, rate, MOMENTUM);
  }
  return { ...main, companion: companion.learner, companionLoss: companion.loss };
}

/** Codes that are the pieces of a broken stick (Nalisnick, "On Priors for Bayesian Neural Networks", section 7.3). */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { perceptron } from '../implicit/perceptron.ts';
import type { Encoding, Latent, LatentShape, Proposal } from './contract.ts';
import { FRACTION_FAMILIES } from './fractions.ts';
import { drawPieces, type FractionPosterior, type Fractions, logPieces, priorLogDensity } from './sticks.ts';

export interface StickSettings {
  concentration: number;
  fractions: keyof typeof FRACTION_FAMILIES;
}

const SHARE_IN_USE = 0.99;

export function stickBreakingLatent({ inputs, hidden, codeSize }: LatentShape, settings: StickSettings): Latent {
  const family = FRACTION_FAMILIES[settings.fractions];
  const prior: number[] = Array(codeSize - 1).fill(settings.concentration);
  const noisePerDraw = family.noisePerFraction * prior.length;
  const encoder = perceptron({ inputs, hidden, outputs: 2 * prior.length, hasShortcut: true });

  function drawFor(encoding: Encoding): { posterior: FractionPosterior; drawn: Fractions; codes: Tensor } {
    const posterior = family.posterior(tf.expandDims(encoder.apply(encoding.weights, encoding.inputs), 1), prior);
    const drawn = posterior.draw(tf.reshape(encoding.noise, [encoding.noise.shape[0], -1, noisePerDraw]));
    return { posterior, drawn, codes: tf.exp(logPieces(drawn)) };
  }

  return {
    codeSize,
    // Pieces are of about 1 / codeSize, and a decoder that read them as they are would learn slowly.
    codeScale: codeSize,
    start: (random) => encoder.start(random),
    boundNoise: (random, rows) => family.noise(random, rows * noisePerDraw),
    bound(encoding, logLikelihood): Tensor {
      const { posterior, drawn, codes } = drawFor(encoding);
      return tf.reshape(tf.sub(logLikelihood(codes), posterior.divergence(drawn)), [-1]);
    },
    proposalNoise: (random, draws) => family.noise(random, draws * noisePerDraw),
    propose(encoding): Proposal {
      const { posterior, drawn, codes } = drawFor(encoding);
      const logRatios = tf.sub(priorLogDensity(drawn, prior), posterior.logDensity(drawn));
      return { codes, logRatios, code: tf.mean(codes, 1) };
    },
    drawPrior: (random) => drawPieces(random, prior),
    effectiveDimension,
  };
}

function effectiveDimension(pieces: ArrayLike<number>): number {
  let count = 0;
  for (let total = 0; total < SHARE_IN_USE && count < pieces.length; count++) total += pieces[count];
  return count;
}

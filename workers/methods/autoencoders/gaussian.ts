/** A standard Gaussian prior and a diagonal Gaussian posterior (Kingma and Welling, "Auto-Encoding Variational Bayes"). */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logSumExp } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import { gaussianLogDensity } from '../../networks/log-densities.ts';
import { perceptron } from '../implicit/perceptron.ts';
import { normals } from '../implicit/rounds.ts';
import type { Encoding, Latent, LatentShape, Proposal } from './contract.ts';
import { logMeanExp } from './importance.ts';

/** The last axis of each is the code's. */
export interface Diagonal {
  mean: Tensor;
  std: Tensor;
}

/** A distribution over each row's code. Draws are [rows, draws, codeSize]. */
export interface Proposer {
  /** [rows, 1, codeSize] */
  mean: Tensor;
  draw(noise: Tensor): Tensor;
  logDensity(codes: Tensor): Tensor;
}

const LOG_STD = { least: -7, most: 3 };
/** Of a proposal's draws, this share comes from the prior, which bounds the weights where the encoder is too sure. */
const DEFENSIVE_SHARE = 0.125;

export function gaussianLatent(shape: LatentShape, { boundDraws = 1 }: { boundDraws?: number } = {}): Latent {
  const { inputs, hidden, codeSize } = shape;
  const encoder = perceptron({ inputs, hidden, outputs: 2 * codeSize, hasShortcut: true });
  const posteriorOf = (encoding: Encoding): Diagonal =>
    diagonalFrom(tf.expandDims(encoder.apply(encoding.weights, encoding.inputs), 1));
  const byDraw = ({ noise }: Encoding): Tensor => tf.reshape(noise, [noise.shape[0], -1, codeSize]);
  return {
    codeSize,
    start: (random) => encoder.start(random),
    boundNoise: (random, rows) => normals(random, rows * boundDraws * codeSize),
    bound(encoding, logLikelihood): Tensor {
      const posterior = posteriorOf(encoding);
      const codes = drawDiagonal(posterior, byDraw(encoding));
      const logRatios =
        boundDraws === 1
          ? tf.neg(divergenceFromStandard(posterior))
          : tf.sub(standardLogDensity(codes), diagonalLogDensity(codes, posterior));
      return logMeanExp(tf.add(logLikelihood(codes), logRatios));
    },
    proposalNoise: (random, draws) => normals(random, draws * codeSize),
    propose: (encoding) => defensiveProposal(proposerOf(posteriorOf(encoding)), byDraw(encoding)),
    drawPrior: (random) => random.normals(codeSize),
  };
}

/** @param raw the means and then the log standard deviations, along the last axis */
export function diagonalFrom(raw: Tensor): Diagonal {
  const [mean, logStd] = tf.split(raw, 2, raw.rank - 1);
  return { mean, std: tf.exp(tf.clipByValue(logStd, LOG_STD.least, LOG_STD.most)) };
}

export function drawDiagonal({ mean, std }: Diagonal, noise: Tensor): Tensor {
  return tf.add(mean, tf.mul(std, noise));
}

/** Sums over the last axis, as do the next two. */
export function diagonalLogDensity(codes: Tensor, { mean, std }: Diagonal): Tensor {
  return tf.sum(gaussianLogDensity(codes, mean, std), -1);
}

export function standardLogDensity(codes: Tensor): Tensor {
  return tf.mul(tf.sum(tf.add(tf.square(codes), Math.log(2 * Math.PI)), -1), -0.5);
}

export function divergenceFromStandard({ mean, std }: Diagonal): Tensor {
  const halfMoment = tf.mul(tf.add(tf.square(mean), tf.square(std)), 0.5);
  return tf.sum(tf.sub(halfMoment, tf.add(tf.log(std), 0.5)), -1);
}

/**
 * After Hesterberg, "Weighted Average Importance Sampling and Defensive Mixture Distributions".
 * @param noise [rows, draws, codeSize]
 */
export function defensiveProposal(posterior: Proposer, noise: Tensor): Proposal {
  const [rows, draws] = noise.shape;
  const defensive = Math.ceil(DEFENSIVE_SHARE * draws);
  const [fromPrior, rest] = tf.split(noise, [defensive, draws - defensive], 1);
  const codes = tf.concat([fromPrior, posterior.draw(rest)], 1);
  const logPrior = standardLogDensity(codes);
  const parts = [
    tf.add(logPrior, Math.log(defensive / draws)),
    tf.add(posterior.logDensity(codes), Math.log(1 - defensive / draws)),
  ];
  const logProposal = tf.reshape(logSumExp(tf.stack(parts), 0), [rows, draws]);
  return { codes, logRatios: tf.sub(logPrior, logProposal), code: tf.reshape(posterior.mean, [rows, -1]) };
}

function proposerOf(posterior: Diagonal): Proposer {
  return {
    mean: posterior.mean,
    draw: (noise) => drawDiagonal(posterior, noise),
    logDensity: (codes) => diagonalLogDensity(codes, posterior),
  };
}

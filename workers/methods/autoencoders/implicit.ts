/** A standard Gaussian prior, and an encoder that turns a row and noise into a code. Its density is unknown. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { concatenate } from '../../numeric/rows.ts';
import { besideContext, type Cloud, cloudOf } from '../implicit/cloud.ts';
import { perceptron } from '../implicit/perceptron.ts';
import { normals } from '../implicit/rounds.ts';
import type { Encoding, Latent, LatentShape, Proposal } from './contract.ts';
import { fitGaussian, whitenedNormals } from './fitted-gaussian.ts';
import { defensiveProposal, diagonalFrom, drawDiagonal } from './gaussian.ts';

/** All of a latent but the way that it learns. */
export interface ImplicitEncoder extends Omit<Latent, 'bound'> {
  /** The numbers in a cloud's context. */
  conditions: number;
  /** The standard normals behind one draw. */
  noiseWidth: number;
  /** The codes for an encoding whose noise is that of `boundNoise`. */
  draw(encoding: Encoding): Cloud;
}

const SHAPING_LAYERS = [32, 32];
/** A proposal is fitted to this many draws, or to this many for each noise input if that is more. */
const FITTED_DRAWS = { least: 64, forEachInput: 2 };

/**
 * A first network reads the row and gives a location and a scale. A second, small enough to run for every draw, bends
 * the noise before they are applied. It starts by changing nothing, so training starts from a Gaussian encoder.
 */
export function implicitEncoder({ inputs, hidden, codeSize }: LatentShape, codeDraws: number): ImplicitEncoder {
  // With more noise than dimensions, a fold of the network leaves no spike in the density.
  const noiseWidth = codeSize + 1;
  const conditions = 2 * codeSize;
  const reader = perceptron({ inputs, hidden, outputs: conditions, hasShortcut: true });
  const shaper = perceptron({
    inputs: noiseWidth + conditions,
    hidden: SHAPING_LAYERS,
    outputs: codeSize,
    activation: tf.relu,
  });
  const fittedDraws = Math.max(FITTED_DRAWS.least, FITTED_DRAWS.forEachInput * noiseWidth);

  /** The location and scale decide a row's posterior, so they stand for the row as its context. */
  function draw(encoding: Encoding): Cloud {
    const [reading, shaping] = tf.split(encoding.weights, [reader.size, shaper.size]);
    const context = reader.apply(reading, encoding.inputs);
    const overDraws = tf.expandDims(context, 1);
    const noise = tf.reshape(encoding.noise, [context.shape[0], -1, noiseWidth]);
    const plain = tf.slice(noise, [0, 0, 0], [-1, -1, codeSize]);
    const bend = tf.reshape(shaper.apply(shaping, besideContext(noise, overDraws)), plain.shape);
    return cloudOf(drawDiagonal(diagonalFrom(overDraws), tf.add(plain, bend)), context);
  }

  function propose(encoding: Encoding, draws: number): Proposal {
    const [noise, fresh]: Tensor[] = tf.split(encoding.noise, [fittedDraws * noiseWidth, draws * codeSize], 1);
    const gaussian = fitGaussian(draw({ ...encoding, noise }).points);
    return defensiveProposal(gaussian, tf.reshape(fresh, [-1, draws, codeSize]));
  }

  return {
    codeSize,
    conditions,
    noiseWidth,
    draw,
    propose,
    start: (random) => concatenate([reader.start(random), shaper.start(random, { outputScale: 0 })]),
    boundNoise: (random, rows) => normals(random, rows * codeDraws * noiseWidth),
    proposalNoise: (random, draws) =>
      concatenate([whitenedNormals(random, fittedDraws, noiseWidth), normals(random, draws * codeSize)]),
    drawPrior: (random) => random.normals(codeSize),
  };
}

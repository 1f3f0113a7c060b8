/**
 * A mixture of Gaussians as both prior and posterior, whose weights are a broken stick of each row's own (Nalisnick,
 * "On Priors for Bayesian Neural Networks", section 7.4). The thesis's equation 7.10 is loose: it takes each
 * component's entropy at its own draw alone. The bound here is derived afresh from the model.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logSumExp } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import { concatenate } from '../../numeric/rows.ts';
import { drawIndex } from '../../numeric/sampling.ts';
import { perceptron } from '../implicit/perceptron.ts';
import { normals } from '../implicit/rounds.ts';
import type { Encoding, Latent, LatentShape, Proposal } from './contract.ts';
import { kumaraswamy, kumaraswamyMean, shapesFrom } from './fractions.ts';
import { type Diagonal, diagonalFrom, diagonalLogDensity, drawDiagonal, standardLogDensity } from './gaussian.ts';
import { type Concentrations, logPieces, piecesOf } from './sticks.ts';

export interface MixtureSettings {
  /** One fewer than the components. */
  concentrations: Concentrations;
  /** Component k of the prior is a unit Gaussian whose mean is `centres[k]` along every axis. */
  centres: number[];
}

export function latentMixture({ inputs, hidden, codeSize }: LatentShape, settings: MixtureSettings): Latent {
  const { concentrations, centres } = settings;
  const [components, fractions] = [centres.length, concentrations.length];
  const priorWeights = piecesOf(concentrations, (concentration) => 1 / (1 + concentration));
  const gaussianOutputs = 2 * components * codeSize;
  const encoder = perceptron({ inputs, hidden, outputs: gaussianOutputs + 2 * fractions, hasShortcut: true });

  /**
   * Its Gaussians are [rows, components, codeSize], and all start near 0. Started at the prior's means, they would give
   * each row a code in every component, and so teach the decoder to ignore which one a code is in.
   */
  function encode(encoding: Encoding): { gaussians: Diagonal; outputs: Tensor } {
    const outputs = encoder.apply(encoding.weights, encoding.inputs);
    const raw = tf.reshape(tf.slice(outputs, [0, 0], [-1, gaussianOutputs]), [-1, components, 2 * codeSize]);
    return { gaussians: diagonalFrom(raw), outputs };
  }
  const rawShapes = (outputs: Tensor): Tensor => tf.slice(outputs, [0, gaussianOutputs]);

  /** Log weights, [rows, components], and the divergence of their posterior. A lone component has no stick. */
  function drawWeights(outputs: Tensor, noise: Tensor): { logWeights: Tensor; divergence: Tensor | number } {
    if (fractions === 0) return { logWeights: tf.zeros([noise.shape[0], 1]), divergence: 0 };
    const posterior = kumaraswamy.posterior(rawShapes(outputs), concentrations);
    const drawn = posterior.draw(tf.slice(noise, [0, components * codeSize]));
    return { logWeights: logPieces(drawn), divergence: posterior.divergence(drawn) };
  }

  function meanLogWeights(outputs: Tensor): Tensor {
    if (fractions === 0) return tf.zeros([outputs.shape[0], 1]);
    const [a, b] = shapesFrom(rawShapes(outputs), concentrations);
    return logPieces(kumaraswamyMean(a, b));
  }

  /** From [rows, draws, codeSize] to [rows, draws, components]. */
  const underPrior = (codes: Tensor): Tensor =>
    standardLogDensity(tf.sub(tf.expandDims(codes, 2), tf.tensor(centres, [components, 1])));

  return {
    codeSize,
    start: (random) => encoder.start(random),
    boundNoise: (random, rows) =>
      concatenate(
        Array.from({ length: rows }, () => [
          normals(random, components * codeSize),
          kumaraswamy.noise(random, fractions),
        ]).flat(),
      ),
    bound(encoding, logLikelihood): Tensor {
      const { gaussians, outputs } = encode(encoding);
      const { logWeights, divergence } = drawWeights(outputs, encoding.noise);
      const noise = tf.slice(encoding.noise, [0, 0], [-1, components * codeSize]);
      // One draw from every component, so that the choice among them is summed out.
      const codes = drawDiagonal(gaussians, tf.reshape(noise, gaussians.mean.shape));
      const logRatios = tf.sub(mix(underPrior(codes), logWeights), mix(underPosterior(codes, gaussians), logWeights));
      return tf.sub(tf.sum(tf.mul(tf.exp(logWeights), tf.add(logLikelihood(codes), logRatios)), 1), divergence);
    },
    proposalNoise: (random, draws) => normals(random, draws * codeSize),
    /** The weights are integrated out exactly: those of the prior and of the posterior become their means. */
    propose(encoding, draws): Proposal {
      const { gaussians, outputs } = encode(encoding);
      const logWeights = meanLogWeights(outputs);
      const turns = Array.from({ length: draws }, (_, draw) => draw % components);
      const inTurn = (values: Tensor): Tensor => tf.gather(values, tf.tensor1d(turns, 'int32'), 1);
      const noise = tf.reshape(encoding.noise, [-1, draws, codeSize]);
      const codes = drawDiagonal({ mean: inTurn(gaussians.mean), std: inTurn(gaussians.std) }, noise);
      // The components take turns, so each draw stands for its component's weight over its share of the turns.
      const logShares = turns.map((turn) => Math.log(Math.ceil((draws - turn) / components) / draws));
      const logStrata = tf.sub(inTurn(logWeights), tf.tensor(logShares));
      const joint = tf.add(underPrior(codes), tf.tensor(priorWeights.map(Math.log)));
      const logPrior = tf.squeeze(logSumExp(joint, 2), [2]);
      return {
        codes,
        logRatios: tf.add(logStrata, tf.sub(logPrior, mix(underPosterior(codes, gaussians), logWeights))),
        code: tf.sum(tf.mul(tf.expandDims(tf.exp(logWeights), 2), gaussians.mean), 1),
        memberships: tf.softmax(joint),
      };
    },
    drawPrior: (random, component = drawIndex(random, priorWeights)) =>
      random.normals(codeSize).map((noise) => centres[component] + noise),
  };
}

function underPosterior(codes: Tensor, { mean, std }: Diagonal): Tensor {
  return diagonalLogDensity(tf.expandDims(codes, 2), { mean: tf.expandDims(mean, 1), std: tf.expandDims(std, 1) });
}

/** From [rows, draws, components] and [rows, components] to the mixture's log density, [rows, draws]. */
function mix(logDensities: Tensor, logWeights: Tensor): Tensor {
  return tf.squeeze(logSumExp(tf.add(logDensities, tf.expandDims(logWeights, 1)), 2), [2]);
}

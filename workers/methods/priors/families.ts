/** The families in which a prior is sought. Each is drawn from differentiably, and starts near N(0, `spread`² I). */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logSoftmax } from '../../engine/functions.ts';
import { detach } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { type GaussianMixture, mixtureLogDensity } from '../../networks/gaussian-mixture.ts';
import type { Random } from '../../numeric/random.ts';
import { digamma, logGamma } from '../../numeric/special.ts';
import { perceptron } from '../implicit/perceptron.ts';
import type { Named } from '../variational/loop.ts';
import { leastOfOthers, squaredGaps } from './pairs.ts';

export type Parameters<Values = Tensor> = Named<string, Values>;

export interface Draws {
  /** [draws, dimension] */
  points: Tensor;
  /** [draws], summing to 1. */
  shares: Tensor;
}

export interface Family {
  /** How many draws an update has. */
  draws: number;
  /** The shape of the standard normals behind them. */
  normals: number[];
  start(random: Random): Parameters<Float32Array>;
  /** Factors on the learning rate. */
  rates: Parameters<number>;
  draw(parameters: Parameters, normals: Tensor): Draws;
  /** [draws]: their mean is minus the entropy, and has its gradient. */
  logDensities(parameters: Parameters, points: Tensor): Tensor;
  /** For a family that has a density. */
  mixture?(parameters: Parameters<Float32Array>): GaussianMixture;
}

/** Components that started alike would stay alike. */
const COMPONENT_SPREAD = 0.5;
/** Otherwise the component that happens to lead at first takes every share before the others have moved. */
const SHARE_RATE = 0.05;

/** One component is the plain Gaussian family. Each component is drawn from `drawsOfEach` times. */
export function mixtureFamily(dimension: number, components: number, drawsOfEach: number, spread = 1): Family {
  const draws = components * drawsOfEach;
  const mixtureOf = ({ logits, means, logStds }: Parameters): GaussianMixture<Tensor> => ({
    logShares: logSoftmax(tf.reshape(logits, [components]), 0),
    means: tf.reshape(means, [components, dimension]),
    logStds: tf.reshape(logStds, [components, dimension]),
  });
  return {
    draws,
    normals: [drawsOfEach, components, dimension],
    start: (random) => ({
      logits: new Float32Array(components),
      means: random.normals(components * dimension, components > 1 ? COMPONENT_SPREAD * spread : 0),
      logStds: new Float32Array(components * dimension).fill(Math.log(spread)),
    }),
    rates: { logits: SHARE_RATE },
    draw(parameters, normals): Draws {
      const { logShares, means, logStds } = mixtureOf(parameters);
      return {
        points: tf.reshape(tf.add(means, tf.mul(tf.exp(logStds), normals)), [draws, dimension]),
        shares: tf.div(tf.tile(tf.exp(logShares), [drawsOfEach]), drawsOfEach),
      };
    },
    // The gradient that is stopped has a mean of 0, and would be all the noise that remains at the optimum (Roeder, Wu
    // and Duvenaud, "Sticking the Landing").
    logDensities: ({ logits, means, logStds }, points) =>
      mixtureLogDensity(mixtureOf({ logits: detach(logits), means: detach(means), logStds: detach(logStds) }), points),
    mixture({ logits, means, logStds }): GaussianMixture {
      const total = logits.reduce((sum, logit) => sum + Math.exp(logit), 0);
      return { logShares: logits.map((logit) => logit - Math.log(total)), means, logStds };
    },
  };
}

const SAMPLER = { leastInputs: 5, hidden: [32], outputScale: 0.1 };

/** A network of noise. It has an input for each dimension at least, as draws on a surface would have no entropy. */
export function implicitFamily(dimension: number, draws: number, spread = 1): Family {
  const inputs = Math.max(SAMPLER.leastInputs, dimension);
  const sampler = perceptron({ inputs, hidden: SAMPLER.hidden, outputs: dimension, hasShortcut: true });
  return {
    draws,
    normals: [draws, inputs],
    start: (random) => ({ weights: sampler.start(random, { outputScale: SAMPLER.outputScale, shortcutScale: 1 }) }),
    // A draw is a sum over all inputs, each of whose weights Adam moves by the whole rate.
    rates: { weights: Math.sqrt(SAMPLER.leastInputs / inputs) },
    draw: ({ weights }, normals) => ({
      points: tf.mul(sampler.apply(tf.reshape(weights, [-1]), normals), spread),
      shares: tf.fill([draws], 1 / draws),
    }),
    logDensities: (_, points) => neighbourLogDensities(points),
  };
}

const LEAST_SQUARED_GAP = 1e-10;

/**
 * From the distance to the nearest other draw, as in Kozachenko and Leonenko's estimate of an entropy. Each axis is
 * standardised first, or a narrow one would add nothing to a distance, and collapse.
 */
function neighbourLogDensities(points: Tensor): Tensor {
  const [draws, dimension] = points.shape as number[];
  const centred = tf.sub(points, tf.mean(points, 0));
  const stds = tf.sqrt(tf.mean(tf.square(centred), 0));
  const scores = tf.div(centred, stds);
  const nearest = tf.maximum(leastOfOthers(squaredGaps(scores, scores)), LEAST_SQUARED_GAP);
  const logUnitBall = (dimension / 2) * Math.log(Math.PI) - logGamma(dimension / 2 + 1);
  const logVolumes = tf.add(tf.mul(tf.log(nearest), dimension / 2), tf.sum(tf.log(stds)));
  return tf.sub(digamma(1) - digamma(draws) - logUnitBall, logVolumes);
}

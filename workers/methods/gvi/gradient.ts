/** The gradient of E_q[loss] + D(q ‖ prior), for independent Gaussians q (algorithm 1 of the thesis). */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { GviDivergence } from '../../../shared/contracts/methods/bbgvi.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { type Estimator, estimatorFor, scoreGradient } from '../mean-field/score-gradient.ts';
import { divergenceOf, klDivergence, widestStd } from '../variational/divergences.ts';
import type { MeanField } from '../variational/mean-field.ts';
import type { Axes } from './axes.ts';

type Posterior = MeanField<Tensor>;

export interface Rule {
  divergence: GviDivergence;
  divergenceOrder: number;
  klWeight: number;
  estimator: 'reparam' | 'score';
  controlVariate: boolean;
}

/** Of the width at which a divergence becomes infinite. */
const SAFE_SHARE = 0.99;
/** With two draws, float32 can lose the smaller square in their sum. */
const LEAST_SQUARES = 1e-4;

/** From a standard normal prior. */
export function divergenceFrom(
  { divergence, divergenceOrder }: Pick<Rule, 'divergence' | 'divergenceOrder'>,
  posterior: Posterior,
): Tensor {
  const { mean, logStd } = posterior;
  if (divergence === 'reverse-kl')
    return klDivergence({ mean: tf.mul(mean, tf.exp(tf.neg(logStd))), logStd: tf.neg(logStd) }, 1);
  if (divergence !== 'fisher') return divergenceOf(divergence, divergenceOrder)(posterior, 1);
  return tf.sum(tf.add(tf.square(mean), tf.squaredDifference(tf.exp(logStd), tf.exp(tf.neg(logStd)))));
}

/** For each axis, or nothing if every width gives a finite divergence. */
export function largestLogStds({ divergence, divergenceOrder }: Rule, prior: Axes['prior']): Float32Array | undefined {
  const widest =
    divergence === 'reverse-kl' || divergence === 'fisher' ? Infinity : widestStd(divergence, divergenceOrder);
  if (!prior || widest === Infinity) return undefined;
  return Float32Array.from(prior.scale, (scale) => Math.log((SAFE_SHARE * widest) / scale));
}

/** Without a Gaussian prior, the log prior is part of the loss, and only the entropy is left of the KL divergence. */
function penaltyOf(rule: Rule, prior: Axes['prior'], { mean, logStd }: Posterior): Tensor {
  if (!prior) return tf.mul(tf.sum(logStd), -rule.klWeight);
  const constant = (values: Float64Array): Tensor => tf.tensor(Float32Array.from(values), mean.shape);
  const standardised = {
    mean: tf.add(constant(prior.offset), tf.mul(constant(prior.scale), mean)),
    logStd: tf.add(constant(prior.scale.map(Math.log)), logStd),
  };
  return tf.mul(divergenceFrom(rule, standardised), rule.klWeight);
}

/**
 * Takes from each value the constant that leaves the least variance, E[h² l] / E[h²] for the score h, as the other draws
 * estimate it. One that had seen the draw itself would shrink the loss's gradient, and so widen the posterior.
 */
const withBaseline: Estimator = (scores, values) => {
  const overOthers = (terms: Tensor): Tensor => tf.sub(tf.sum(terms, 0, true), terms);
  const squares = tf.square(scores);
  const baselines = tf.div(overOthers(tf.mul(squares, values)), tf.maximum(overOthers(squares), LEAST_SQUARES));
  return tf.mean(tf.mul(scores, tf.sub(values, baselines)), 0, true);
};

/**
 * @param normals [draws, dimension]: where each draw lies, in standard deviations from the mean
 * @param losses at the draws: their gradients for `reparam`, [draws, dimension], and their values for `score`, [draws, 1]
 */
export function objectiveGradient(
  rule: Rule,
  prior: Axes['prior'],
  posterior: Posterior,
  normals: Tensor,
  losses: Tensor,
): Posterior & { penalty: Tensor } {
  const std = tf.exp(posterior.logStd);
  const { byMean, byStd } =
    rule.estimator === 'score'
      ? scoreGradient(normals, losses, std, rule.controlVariate ? withBaseline : estimatorFor(false, normals.shape[0]))
      : { byMean: tf.mean(losses, 0, true), byStd: tf.mean(tf.mul(losses, normals), 0, true) };
  const { value, gradients } = valueAndGradients(
    (mean, logStd) => penaltyOf(rule, prior, { mean, logStd }),
    [posterior.mean, posterior.logStd],
  );
  return { mean: tf.add(byMean, gradients[0]), logStd: tf.add(tf.mul(byStd, std), gradients[1]), penalty: value };
}

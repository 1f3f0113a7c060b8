import type { Tensor } from '@tensorflow/tfjs-core';
import type { Likelihood } from '../../shared/contracts/training.ts';
import { detach } from '../engine/gradients.ts';
import { tf } from '../engine/tensorflow.ts';
import { type Architecture, type Blueprint, buildArchitecture } from './architecture.ts';
import { classHead } from './class-head.ts';
import type { Distribution, Head } from './head.ts';
import { LIKELIHOODS } from './likelihoods.ts';
import { regressionHead } from './regression-head.ts';
import type { TargetScaling } from './target-scaling.ts';

/** A model without its weights, as JSON. */
export interface ModelSettings {
  network: Omit<Blueprint, 'outputs' | 'parts'>;
  head:
    | { task: 'classification'; classes: number }
    | { task: 'regression'; likelihood: Likelihood; scalings: TargetScaling[] };
}

/** A network and the likelihood that it feeds. */
export interface Model {
  settings: ModelSettings;
  architecture: Architecture;
  head: Head;
}

/** Rows for each particle: `inputs` is [particles, rows, width] and `observed` is [particles, rows, targets]. */
export interface Batch {
  inputs: Tensor;
  observed: Tensor;
}

export function buildModel(settings: ModelSettings): Model {
  const head =
    settings.head.task === 'classification'
      ? classHead(settings.head.classes)
      : regressionHead(settings.head.likelihood, settings.head.scalings);
  const parts = settings.head.task === 'regression' ? LIKELIHOODS[settings.head.likelihood].parts : 1;
  return { settings, head, architecture: buildArchitecture({ ...settings.network, outputs: head.outputs, parts }) };
}

function distributionOf({ architecture, head }: Model, weights: Tensor, batch: Batch): Distribution {
  return head.distribution(architecture.forwardInTraining(weights, batch.inputs));
}

/** [particles]: the mean over the batch of a row's log-likelihood. */
export function meanLogLikelihood(model: Model, weights: Tensor, batch: Batch): Tensor {
  return tf.mean(tf.sum(distributionOf(model, weights, batch).logDensity(batch.observed), 1), 1);
}

/**
 * [particles]: the negative log-likelihood, with each row weighted by its noise scale. Unweighted, a network gives up
 * on the rows that it fits badly at first by calling them noisy (Seitzer et al., "On the Pitfalls of Heteroscedastic
 * Uncertainty Estimation with Probabilistic Neural Networks", with β = 1/2).
 */
export function balancedLoss(model: Model, weights: Tensor, batch: Batch): Tensor {
  const { logDensity, noiseScale } = distributionOf(model, weights, batch);
  const weighted = tf.mul(logDensity(batch.observed), noiseScale ? detach(noiseScale) : 1);
  return tf.neg(tf.mean(weighted, [1, 2]));
}

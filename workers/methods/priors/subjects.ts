/** What a reference prior can be of: from unbounded points to the parameters of an experiment. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { SingleParameter } from '../../../shared/contracts/methods/learnt-priors.ts';
import type { Tensors } from '../../engine/device.ts';
import { logSoftmax } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Architecture } from '../../networks/architecture.ts';
import { sigmoid } from '../../numeric/logarithms.ts';
import type { Inputs } from '../contract.ts';
import type { Variate } from '../variational/loop.ts';
import { drawRows, variate } from '../variational/variates.ts';
import {
  bernoulliTrials,
  classLabels,
  type Experiment,
  gaussianMeans,
  gaussianScale,
  poissonCounts,
} from './experiments.ts';

export interface Subject {
  dimension: number;
  experiment: Experiment;
  variates?: Record<string, Variate>;
  /** Of `link` for one draw, in multiplications. */
  work?: number;
  /** From [draws, dimension] to what the experiment takes. */
  link(points: Tensor, variates: Tensors): Tensor;
}

/** A network before it has seen a label. */
export interface Untrained {
  /** It has an output for each class or target. */
  architecture: Architecture;
  outputs: number;
  isClassifier: boolean;
  inputs: Inputs;
}

export interface Design {
  bounds: number[];
  sampleSize: number;
  noiseStd: number;
}

function squeezed(points: Tensor, [lower, upper]: number[]): Tensor {
  return tf.add(tf.mul(tf.sigmoid(points), upper - lower), lower);
}

export function withinBounds(point: number, [lower, upper]: number[]): number {
  return lower + (upper - lower) * sigmoid(point);
}

/** In the parameter's own units. */
export function valueOfParameter(parameter: SingleParameter, point: number, bounds: number[]): number {
  const isPositive = parameter === 'rate' || parameter === 'scale';
  return isPositive ? Math.exp(withinBounds(point, bounds.map(Math.log))) : withinBounds(point, bounds);
}

export function singleParameter(parameter: SingleParameter, { bounds, sampleSize, noiseStd }: Design): Subject {
  const [lower, upper] = bounds;
  const between = (experiment: Experiment, range: number[]): Subject => ({
    dimension: 1,
    experiment,
    link: (points) => squeezed(points, range),
  });
  switch (parameter) {
    case 'probability':
      return { dimension: 1, experiment: bernoulliTrials(sampleSize), link: (logits) => logits };
    case 'rate':
      return between(poissonCounts(sampleSize, upper), bounds.map(Math.log));
    // Only differences of means and ratios of scales count, which keeps the user's units out of float32.
    case 'mean':
      return between(gaussianMeans(1), [0, (Math.sqrt(sampleSize) * (upper - lower)) / noiseStd]);
    case 'scale':
      return between(gaussianScale(sampleSize), [0, Math.log(upper / lower)]);
  }
}

/** Each update has a sample of rows of its own. */
export function weightsOf(network: Untrained, { bounds, sampleSize, noiseStd }: Design): Subject {
  const { architecture, outputs, isClassifier, inputs } = network;
  return {
    dimension: architecture.weightCount,
    experiment: isClassifier ? classLabels(outputs, sampleSize) : gaussianMeans(outputs * sampleSize),
    variates: { rows: variate([1, sampleSize, inputs.width], (into, random) => drawRows(inputs, into, random)) },
    work: sampleSize * architecture.multiplications,
    link(points, { rows }): Tensor {
      const answers = architecture.forward(squeezed(points, bounds), rows);
      return isClassifier ? logSoftmax(answers, 1) : tf.reshape(tf.div(answers, noiseStd), [-1, outputs * sampleSize]);
    },
  };
}

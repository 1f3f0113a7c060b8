import type { Tensor } from '@tensorflow/tfjs-core';
import type { Likelihood } from '../../shared/contracts/training.ts';
import { tf } from '../engine/tensorflow.ts';
import type { ComponentBlock, RegressionMixture } from '../predictive/mixture.ts';
import { normalisedExponentials } from './class-head.ts';
import type { Distribution, Head } from './head.ts';
import { LIKELIHOODS } from './likelihoods.ts';
import { linksFor } from './links.ts';
import type { TargetScaling } from './target-scaling.ts';

/** Each target has its own outputs, and is independent of the others given the network. */
export function regressionHead(likelihood: Likelihood, scalings: TargetScaling[]): Head {
  const model = LIKELIHOODS[likelihood];
  const { family, view, fields, parts } = model;
  const targets = scalings.length;
  return {
    outputs: fields * targets * parts,
    targets,
    distribution(outputs, spread = scalings.map(() => 1)): Distribution {
      const [particles, , rows] = outputs.shape as number[];
      const byField = tf.unstack(tf.reshape(outputs, [particles, fields, targets, parts, rows]), 1);
      const links = linksFor(scalings, spread);
      const parameters = model.parameters(byField, links);
      const withoutParts = (tensor: Tensor): Tensor => tf.squeeze(tensor, [2]);
      return {
        parameters,
        logDensity(observed): Tensor {
          const y = tf.expandDims(tf.transpose(observed, [0, 2, 1]), 2);
          return withoutParts(model.logDensity(y, parameters));
        },
        noiseScale:
          parameters.scale && parts === 1 ? withoutParts(tf.div(parameters.scale, links.slope(byField[0]))) : undefined,
      };
    },
    mixture({ location, scale, shape, logWeight }, rows, draws): RegressionMixture {
      const blocks = scalings.map((scaling, target): ComponentBlock[] => {
        const own = (values: Float32Array): Float32Array => partsOfTarget(values, target, targets, parts);
        const unit = view === 'count' ? 1 : scaling.scale;
        const block: ComponentBlock = {
          family,
          share: 1,
          draws,
          parts,
          location: affine(own(location), unit, scaling.centre),
        };
        if (scale) block.scale = affine(own(scale), unit, 0);
        if (shape) block.shape = new Float64Array(own(shape));
        if (logWeight) block.weight = normalisedExponentials(own(logWeight), parts);
        return [block];
      });
      return { task: 'regression', rows, targets: blocks };
    },
  };
}

/** From [rows, draws, targets, parts] to [rows, draws, parts]. */
function partsOfTarget(values: Float32Array, target: number, targets: number, parts: number): Float32Array {
  return targets === 1 ? values : values.filter((_, index) => Math.floor(index / parts) % targets === target);
}

function affine(values: Float32Array, factor: number, offset: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) result[index] = offset + factor * values[index];
  return result;
}

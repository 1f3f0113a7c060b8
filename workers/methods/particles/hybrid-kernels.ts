/**
 * "Hybrid Kernel Stein Variational Gradient Descent": SVGD whose repulsion has a kernel of its own. Like
 * `stein-kernels.ts`, this serves any density. The paper's h is half the bandwidth.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import {
  GROWTHS,
  type HybridSvgdOptions,
  type PositionRepulsion,
} from '../../../shared/contracts/methods/particles.ts';
import { tf } from '../../engine/tensorflow.ts';
import { attraction, type Field, type Push, rbfPush, repulsion } from './stein-kernels.ts';

/** A repulsion between positions, which needs no network. */
export interface HybridKernel extends Pick<HybridSvgdOptions, 'growth' | 'repulsionScale'> {
  repulsion: PositionRepulsion;
}

export function hybridDirection(kernel: HybridKernel, dimension: number): Field {
  const push = hybridPush(kernel, dimension);
  return (snapshot) => tf.add(attraction(snapshot), repulsion(snapshot, push));
}

function hybridPush({ repulsion, growth, repulsionScale }: HybridKernel, dimension: number): Push {
  const factor = GROWTHS[growth](dimension);
  const pushes: Record<HybridKernel['repulsion'], Push> = {
    'scaled-rbf': rbfPush,
    'wide-rbf': (distances, bandwidth) => rbfPush(distances, tf.mul(bandwidth, factor)),
    'inverse-multiquadric': inversePowerPush(0.5),
    'inverse-quadratic': inversePowerPush(1),
    'inverse-log': inverseLogPush,
    laplace: laplacePush,
  };
  const scale = repulsionScale ?? (repulsion === 'scaled-rbf' ? factor : 1);
  return (distances, bandwidth) => tf.mul(pushes[repulsion](distances, bandwidth), scale);
}

/** k = (1 + u / 2h)^-power */
function inversePowerPush(power: number): Push {
  return (distances, bandwidth) =>
    tf.mul(tf.pow(tf.add(tf.div(distances, bandwidth), 1), -power - 1), tf.div(2 * power, bandwidth));
}

/** k = 1 / (1 / h² + log(1 + u)) */
function inverseLogPush(distances: Tensor, bandwidth: Tensor): Tensor {
  const kernel = tf.reciprocal(tf.add(tf.div(4, tf.square(bandwidth)), tf.log1p(distances)));
  return tf.div(tf.mul(tf.square(kernel), 2), tf.add(distances, 1));
}

/** k = exp(-√u / h) */
function laplacePush(distances: Tensor, bandwidth: Tensor): Tensor {
  const [lengths, rate] = [tf.sqrt(distances), tf.div(2, bandwidth)];
  return tf.div(tf.mul(tf.exp(tf.neg(tf.mul(lengths, rate))), rate), lengths);
}

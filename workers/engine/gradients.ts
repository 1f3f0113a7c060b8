import * as tf from '@tensorflow/tfjs-core';
import { loadFullTensorFlow } from './backends.ts';
import { CORRECTED_GRADIENTS } from './corrected-gradients.ts';

let areRegistered = false;

/**
 * The value of `fn` and the gradient of the sum of its elements. Particles do not interact, so from a loss for each
 * particle this gives every particle its own gradient. Calls may be nested, for derivatives of higher order.
 */
export function valueAndGradients(
  fn: (...points: tf.Tensor[]) => tf.Tensor,
  points: tf.Tensor[],
): { value: tf.Tensor; gradients: tf.Tensor[] } {
  if (!areRegistered) {
    loadFullTensorFlow();
    for (const gradient of CORRECTED_GRADIENTS) tf.registerGradient(gradient);
    areRegistered = true;
  }
  const { value, grads } = tf.engine().gradients(() => fn(...points), points, undefined, true);
  return { value, gradients: points.map((point, index) => grads[index] ?? tf.zerosLike(point)) };
}

/** The same values, as a constant to every gradient. */
export function detach(x: tf.Tensor): tf.Tensor {
  // The tape links tensors by their ids, and does not see a kernel that is called directly.
  const { kernelFunc } = tf.getKernel(tf.Identity, tf.getBackend());
  const copy = kernelFunc({ inputs: { x }, backend: tf.backend() }) as tf.TensorInfo;
  return tf.engine().makeTensorFromTensorInfo(copy);
}

import type { Tensor, TensorInfo } from '@tensorflow/tfjs-core';
import { CORRECTED_GRADIENTS } from './corrected-gradients.ts';
import { loadFullTensorFlow, tf } from './tensorflow.ts';

let areRegistered = false;

/**
 * The value of `fn` and the gradient of the sum of its elements. Particles do not interact, so from a loss for each
 * particle this gives every particle its own gradient. Calls may be nested, for derivatives of higher order.
 */
export function valueAndGradients(
  fn: (...points: Tensor[]) => Tensor,
  points: Tensor[],
): { value: Tensor; gradients: Tensor[] } {
  if (!areRegistered) {
    loadFullTensorFlow();
    for (const gradient of CORRECTED_GRADIENTS) tf.registerGradient(gradient);
    areRegistered = true;
  }
  const { value, grads } = tf.engine().gradients(() => fn(...points), points, undefined, true);
  return { value, gradients: points.map((point, index) => grads[index] ?? tf.zerosLike(point)) };
}

/** The same values, as a constant to every gradient. */
export function detach(x: Tensor): Tensor {
  // The tape links tensors by their ids, and does not see a kernel that is called directly.
  const { kernelFunc } = tf.getKernel(tf.Identity, tf.getBackend());
  const copy = kernelFunc({ inputs: { x }, backend: tf.backend() }) as TensorInfo;
  return tf.engine().makeTensorFromTensorInfo(copy);
}

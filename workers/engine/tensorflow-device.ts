import { createRequire } from 'node:module';
import util from 'node:util';
import type { Device } from './device.ts';
import { openEagerDevice } from './eager-executor.ts';
import { tf } from './tensorflow.ts';

const PACKAGE = '@tensorflow/tfjs-node-gpu';

/** Native TensorFlow. Where it finds no GPU or no CUDA 11, it only warns and computes on the processor. */
export function openTensorFlowDevice(): Device {
  // Otherwise the first worker takes all of the GPU's memory.
  process.env.TF_FORCE_GPU_ALLOW_GROWTH ??= 'true';
  // The package calls these, and Node 23 has removed them.
  Object.assign(util, {
    isArray: Array.isArray,
    isNullOrUndefined: (value: unknown) => value === null || value === undefined,
  });
  createRequire(import.meta.url)(PACKAGE);
  const backend = tf.findBackend('tensorflow') as { isUsingGpuDevice?: boolean } | null;
  if (!backend) throw new Error(`${PACKAGE} registered no backend with TensorFlow.js ${tf.version_core}.`);
  return { ...openEagerDevice('tensorflow'), gpu: backend.isUsingGpuDevice === true };
}

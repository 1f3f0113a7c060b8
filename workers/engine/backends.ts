import { createRequire } from 'node:module';
import * as tf from '@tensorflow/tfjs-core';

// Among other things, this silences the advertisement that the plain backend prints under Node.
tf.enableProdMode();

/** Registers the gradients and the eager backend. A prediction needs neither, and starts sooner without them. */
export function loadFullTensorFlow(): void {
  createRequire(import.meta.url)('@tensorflow/tfjs');
}

/** Runs `work` on a backend, and frees every tensor that it made, even if it throws. */
export function onBackend<Result>(name: string, work: () => Result): Result {
  const previous = tf.getBackend();
  // The switch takes effect at once, as none of our backends starts asynchronously.
  void tf.setBackend(name);
  tf.engine().startScope();
  try {
    return work();
  } finally {
    discardTape();
    tf.engine().endScope();
    if (previous) void tf.setBackend(previous);
  }
}

/** A gradient that throws leaves its saved tensors on the tape, where no scope frees them. */
function discardTape(): void {
  for (const { saved } of tf.engine().state.activeTape ?? []) tf.dispose(saved);
}

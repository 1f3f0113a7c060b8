import { tf } from './tensorflow.ts';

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

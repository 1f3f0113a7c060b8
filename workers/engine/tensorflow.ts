import { createRequire } from 'node:module';
import type * as Core from '@tensorflow/tfjs-core';

const require = createRequire(import.meta.url);

/** An `import` would first scan the whole bundle for its exports, which takes longer than loading it. */
export const tf: typeof Core = require('@tensorflow/tfjs-core');

// Among other things, this silences the advertisement that the plain backend prints under Node.
tf.enableProdMode();

/** Registers the gradients and the eager backend. A prediction needs neither, and starts sooner without them. */
export function loadFullTensorFlow(): void {
  require('@tensorflow/tfjs');
}

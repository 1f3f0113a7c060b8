import type { Shapes, Tensors, Values } from '../engine/device.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Batch } from '../networks/model.ts';
import type { Batches } from './batches.ts';
import type { Block } from './blocks.ts';

/** How an update's batch reaches a program. */
export interface Feed {
  shapes(particles: number): Shapes;
  /** A function that gives the inputs for a block's update. Each call overwrites the arrays of the one before. */
  reader(largestBlock: number): (block: Block, update: number) => Values;
  /** Called once inside a program, for the function that turns those inputs into a batch. */
  receiver(): (fed: Tensors) => Batch;
}

/** Each program holds its own copy of a table of up to this many values. */
const LARGEST_RESIDENT_TABLE = 2 ** 21;

/** A small table lives in the program, which is sent only row numbers and gathers each batch just before its use. */
export function feedOf(batches: Batches): Feed {
  const { examples, size, width, targets } = batches;
  if (examples.inputs.length > LARGEST_RESIDENT_TABLE) {
    return {
      shapes: (particles) => batches.shapes(particles),
      reader: (largestBlock) => batches.reader(largestBlock),
      receiver: () => (fed) => ({ inputs: fed.inputs, observed: fed.observed }),
    };
  }
  return {
    shapes: (particles) => ({ rows: { shape: [particles, size], dtype: 'int32' } }),
    reader(largestBlock): ReturnType<Feed['reader']> {
      const choose = batches.chooser(largestBlock);
      return (block, update) => ({ rows: choose(block, update) });
    },
    receiver(): ReturnType<Feed['receiver']> {
      const inputs = tf.tensor(examples.inputs, [examples.rows, width]);
      const observed = tf.tensor(examples.observed, [examples.rows, targets]);
      return ({ rows }) => ({ inputs: tf.gather(inputs, rows), observed: tf.gather(observed, rows) });
    },
  };
}

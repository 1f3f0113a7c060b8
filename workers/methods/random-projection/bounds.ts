/** Each member's evidence bound on all rows. Members are weighed by its exponential, so a batch's estimate will not do. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { MethodContext } from '../contract.ts';
import { type Named, runLoop, type Turn, type Updated } from '../variational/loop.ts';
import type { SingleNetwork } from '../variational/network.ts';
import type { Stack, Stacked } from './stack.ts';

/** The expectation takes a pair of draws for each row, and goes over the rows until it has this many. */
const LEAST_PAIRS = 8000;

type Name = keyof Stacked<Tensor> | 'totals';

/** [members], for the scaled targets. */
export async function boundsOf(
  network: SingleNetwork,
  stack: Stack,
  { mean, logStd, noise }: Stacked<Float32Array>,
  context: MethodContext,
): Promise<number[]> {
  const { rows, batches } = network;
  const [members, weightCount] = stack.shapes.mean;
  const epochs = Math.ceil(LEAST_PAIRS / rows);
  const { state } = await runLoop<Name>(
    { ...network, updates: Math.ceil((epochs * rows) / batches.size) },
    {
      start: (): Named<Name> => ({ mean, logStd, noise, totals: new Float32Array(members) }),
      shapes: { ...stack.shapes, totals: [members] },
      variates: stack.variates,
      schedule: (update) => ({ left: epochs * rows - update * batches.size }),
      update({ totals, ...posterior }, turn): Updated<Name> {
        // The last batch runs on into another epoch.
        const counts = tf.step(tf.sub(turn.scheduled.left, tf.tensor1d([...new Array(batches.size).keys()])));
        const pair = tf.add(stack.logLikelihoods(posterior, turn), stack.logLikelihoods(posterior, mirrored(turn)));
        const sums = tf.sum(tf.mul(pair, tf.mul(counts, 0.5)), 1);
        return { state: { totals: tf.add(totals, sums) }, loss: tf.div(tf.mean(sums), -batches.size) };
      },
    },
    context,
  );
  const bounds = Array.from(state.totals, (total) => total / epochs);
  for (const [index, priorStd] of stack.priorStds.entries()) {
    bounds[Math.floor(index / weightCount)] -= weightDivergence(mean[index], Math.exp(logStd[index]), priorStd);
  }
  return bounds;
}

/** A draw and its opposite cancel the linear part of the error, which is most of it. */
function mirrored(turn: Turn): Turn {
  const variates = Object.entries(turn.variates).map(([name, normals]) => [name, tf.neg(normals)]);
  return { ...turn, variates: Object.fromEntries(variates) };
}

/** One weight's term of the KL divergence. */
function weightDivergence(mean: number, std: number, priorStd: number): number {
  return ((mean * mean + std * std) / priorStd ** 2 - 1) / 2 - Math.log(std / priorStd);
}

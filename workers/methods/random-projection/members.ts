/** Trains a round of members together, each by its own evidence bound. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { RandomProjectionOptions } from '../../../shared/contracts/methods/random-projection.ts';
import { tf } from '../../engine/tensorflow.ts';
import { sum } from '../../numeric/statistics.ts';
import { workOfUpdate } from '../../particles/pace.ts';
import type { MethodContext } from '../contract.ts';
import { klDivergence } from '../variational/divergences.ts';
import type { MeanField } from '../variational/mean-field.ts';
import { warmUp } from '../variational/mean-field-training.ts';
import { minimise } from '../variational/minimise.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { logJacobian } from '../variational/units.ts';
import { boundsOf } from './bounds.ts';
import { stackMembers } from './stack.ts';

export interface Member extends MeanField<Float32Array> {
  dimension: number;
  /** [dimension, width] */
  projection: Float32Array;
  noise: Float32Array;
  /** For all rows, in the targets' own units. */
  bound: number;
}

const TRAINING_SHARE = 0.9;

export async function trainMembers(
  whole: SingleNetwork,
  projections: Float32Array[],
  { prior, warmupFraction }: Pick<RandomProjectionOptions, 'prior' | 'warmupFraction'>,
  { driver, device }: MethodContext,
): Promise<Member[]> {
  const { rows, updates, batches } = whole;
  const stack = stackMembers(whole, projections, prior);
  const share = warmUp(warmupFraction, updates);
  const ofProjecting = batches.size * sum(projections.map(({ length }) => length));
  const workPerUpdate = workOfUpdate(stack.architecture, 2 * projections.length, batches.size) + ofProjecting;
  const { state } = await minimise(
    { ...whole, workPerUpdate },
    {
      start: stack.start,
      shapes: stack.shapes,
      variates: stack.variates,
      schedule: (update) => ({ perRow: share(update) / rows }),
      // Adam ignores a common factor, so the mean over the members trains each as it would alone.
      loss(parameters, turn): Tensor {
        const divergence = klDivergence(parameters, tf.tensor(stack.priorStds, stack.shapes.mean));
        const perRow = tf.mul(divergence, tf.div(turn.scheduled.perRow, projections.length));
        return tf.sub(perRow, tf.mean(stack.logLikelihoods(parameters, turn)));
      },
    },
    { device, driver: driver.stage('training', TRAINING_SHARE) },
  );
  const context = { device, driver: driver.stage('bounds', 1 - TRAINING_SHARE) };
  const bounds = await boundsOf({ ...whole, workPerUpdate }, stack, state, context);
  const shift = logJacobian(whole);
  return projections.map((projection, index) => ({
    ...stack.member(state, index),
    projection,
    dimension: projection.length / batches.width,
    bound: bounds[index] + shift,
  }));
}

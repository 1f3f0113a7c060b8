/** Climbs the evidence bound of independent Gaussians, given only the values of a log-likelihood. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { BbviOptions } from '../../../shared/contracts/methods/bbvi.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Batch } from '../../networks/model.ts';
import type { Random } from '../../numeric/random.ts';
import { oneCycle } from '../../particles/adam.ts';
import type { MethodContext } from '../contract.ts';
import { klDivergence } from '../variational/divergences.ts';
import { type Named, runLoop, type Turn, type Workload } from '../variational/loop.ts';
import type { MeanField } from '../variational/mean-field.ts';
import { estimatorFor, scoreGradient } from './score-gradient.ts';

export interface BlackBox extends Workload {
  rows: number;
  /** [parameters]: the prior is Gaussian, at 0. */
  priorStd: Float32Array;
  firstMean(random: Random): Float32Array;
  /** From [draws, parameters] to [draws, 1], for all rows as estimated from the batch. It is never differentiated. */
  logLikelihood(drawn: Tensor, batch: Batch): Tensor;
}

type Settings = Required<Pick<BbviOptions, 'gradientDraws' | 'controlVariate' | 'optimizer' | 'learningRate'>>;

/** A standard deviation is the softplus of its `width`. The others are RMSprop's running means. */
type State<Values> = Named<'mean' | 'width' | 'meanSquares' | 'widthSquares', Values>;

const FIRST_WIDTH = -3;

/** The way to step for a gradient, and the running mean of its squares. */
type Direction = (gradient: Tensor, squares: Tensor) => { step: Tensor; squares: Tensor };

const DIRECTIONS: Record<Settings['optimizer'], Direction> = {
  sgd: (gradient, squares) => ({ step: gradient, squares }),
  rmsprop: (gradient, before) => {
    const squares = tf.add(tf.mul(before, 0.9), tf.mul(tf.square(gradient), 0.1));
    return { step: tf.div(gradient, tf.add(tf.sqrt(squares), 1e-8)), squares };
  },
};

export async function ascend(
  box: BlackBox,
  settings: Settings,
  context: MethodContext,
): Promise<MeanField<Float32Array> & { losses: number[] }> {
  const { length } = box.priorStd;
  const learningRate = oneCycle(settings.learningRate, box.updates);
  const { state, losses } = await runLoop(
    box,
    {
      start: (random) => ({
        mean: box.firstMean(random),
        width: new Float32Array(length).fill(FIRST_WIDTH),
        meanSquares: new Float32Array(length),
        widthSquares: new Float32Array(length),
      }),
      variates: { normals: [settings.gradientDraws, length] },
      schedule: (update) => ({ rate: learningRate(update) }),
      update: (before, turn) => updated(before, turn, box, settings),
    },
    context,
  );
  return { mean: state.mean, logStd: state.width.map((width) => Math.log(Math.log1p(Math.exp(width)))), losses };
}

function updated(
  { mean, width, meanSquares, widthSquares }: State<Tensor>,
  { batch, variates: { normals }, scheduled: { rate } }: Turn,
  box: BlackBox,
  { gradientDraws, controlVariate, optimizer }: Settings,
): { state: State<Tensor>; loss: Tensor } {
  const std = tf.softplus(width);
  const priorStd = tf.tensor(box.priorStd);
  const values = box.logLikelihood(tf.add(mean, tf.mul(std, normals)), batch);
  const { byMean, byStd } = scoreGradient(normals, values, std, estimatorFor(controlVariate, gradientDraws));
  // The thesis prints half of the first, which is not the derivative of its own divergence.
  const divergenceByMean = tf.div(mean, tf.square(priorStd));
  const divergenceByStd = tf.sub(tf.div(std, tf.square(priorStd)), tf.reciprocal(std));
  const ofMean = DIRECTIONS[optimizer](tf.sub(byMean, divergenceByMean), meanSquares);
  const ofWidth = DIRECTIONS[optimizer](tf.mul(tf.sigmoid(width), tf.sub(byStd, divergenceByStd)), widthSquares);
  return {
    state: {
      mean: tf.add(mean, tf.mul(ofMean.step, rate)),
      width: tf.add(width, tf.mul(ofWidth.step, rate)),
      meanSquares: ofMean.squares,
      widthSquares: ofWidth.squares,
    },
    loss: tf.div(tf.sub(klDivergence({ mean, logStd: tf.log(std) }, priorStd), tf.mean(values)), box.rows),
  };
}

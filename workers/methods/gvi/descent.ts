/** Adam on the posterior's means and widths. The loss is a black box in float64, and the rest is one program on the device. */
import { CredenceError } from '../../../shared/errors.ts';
import type { Program, TensorFunction } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { multiplyTransposed, rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp, mean } from '../../numeric/statistics.ts';
import { oneCycle } from '../../particles/adam.ts';
import type { MethodContext, Stepped } from '../contract.ts';
import { isDiagonal, outOf, standardNormals } from '../sampling/frame/frame.ts';
import { adamStep, adamStepSize, withAdamSums } from '../variational/minimise.ts';
import type { Axes } from './axes.ts';
import type { RowModel } from './contract.ts';
import { largestLogStds, objectiveGradient, type Rule } from './gradient.ts';
import type { RowLoss } from './row-loss.ts';
import { stratifiedNormals } from './stratified.ts';

export interface Descent extends Rule {
  model: RowModel;
  loss: RowLoss;
  axes: Axes;
  steps: number;
  batchSize: number;
  gradientDraws: number;
  learningRate: number;
}

export interface Descended {
  /** [2 × dimension] each: the means and then the log standard deviations, averaged over the last fifth of the updates but one, and over the last. */
  earlier: Float64Array;
  later: Float64Array;
  /** [steps] */
  objectives: Float64Array;
}

type Adam = ReturnType<typeof withAdamSums<'mean' | 'logStd'>>;
type State = Adam & Record<keyof Descended, Float64Array>;

const OPERATIONS_IN_A_STEP = 5e7;
const MOST_UPDATES_IN_A_STEP = 50;

export async function descend(descent: Descent, { driver, device }: MethodContext): Promise<Descended> {
  const { model, axes, steps, batchSize, gradientDraws, estimator } = descent;
  const size = axes.centre.length;
  const adam = withAdamSums({ mean: new Float32Array(size), logStd: new Float32Array(size) });
  const largest = largestLogStds(descent, axes.prior);
  if (largest) adam.logStd = largest.map((logStd) => Math.min(0, logStd));
  const program = await device.compile(updateOf(descent, largest), {
    ...Object.fromEntries(Object.keys(adam).map((name) => [name, [1, size]])),
    normals: [gradientDraws, size],
    losses: [gradientDraws, estimator === 'score' ? 1 : size],
    stepSize: [1],
  });
  const order = driver.random('order').permutation(model.rows);
  const updatesPerStep = clamp(
    Math.floor(OPERATIONS_IN_A_STEP / (gradientDraws * batchSize * model.operations)),
    1,
    MOST_UPDATES_IN_A_STEP,
  );
  const averages = (): Float64Array => new Float64Array(2 * size);
  try {
    return await driver.run<State>({
      steps: Math.ceil(steps / updatesPerStep),
      updatesPerStep,
      init: () => ({ ...adam, earlier: averages(), later: averages(), objectives: new Float64Array(steps) }),
      async step(state, index, random): Promise<Stepped<State>> {
        const [first, end] = [index * updatesPerStep, Math.min(steps, (index + 1) * updatesPerStep)];
        for (let update = first; update < end; update++) {
          // Each pass takes every row once, so that the batches' errors cancel in the averages.
          const rows = new Int32Array(batchSize).map((_, place) => order[(update * batchSize + place) % order.length]);
          await advance(descent, program, state, { update, rows, random });
        }
        return { state, metrics: { loss: mean(state.objectives.subarray(first, end)) / model.rows } };
      },
    });
  } finally {
    await program.dispose();
  }
}

function updateOf(descent: Descent, largest?: Float32Array): TensorFunction {
  // A mean's step is measured in its standard deviation, times about the spread of one row.
  const root = Math.sqrt(descent.model.rows);
  const reach = Math.min(root, Math.max(10, root / 20));
  return ({ normals, losses, stepSize, ...inputs }) => {
    const state = inputs as Parameters<typeof adamStep<'mean' | 'logStd'>>[0];
    const { penalty, ...gradient } = objectiveGradient(descent, descent.axes.prior, state, normals, losses);
    const next = {
      ...adamStep(state, 'mean', gradient.mean, stepSize),
      ...adamStep(state, 'logStd', gradient.logStd, stepSize),
    };
    const unit = tf.mul(tf.exp(tf.minimum(state.logStd, 0)), reach);
    const mean = tf.add(state.mean, tf.mul(tf.sub(next.mean, state.mean), unit));
    return {
      ...next,
      mean,
      logStd: largest ? tf.minimum(next.logStd, tf.tensor(largest, mean.shape)) : next.logStd,
      penalty,
    };
  };
}

interface Turn {
  update: number;
  rows: Int32Array;
  random: Random;
}

async function advance(descent: Descent, program: Program, state: State, turn: Turn): Promise<void> {
  const { steps, gradientDraws, estimator, controlVariate } = descent;
  const { update, random } = turn;
  const { earlier, later, objectives, ...adam } = state;
  const size = adam.mean.length;
  const normals =
    estimator === 'score'
      ? standardNormals(random, gradientDraws * size)
      : stratifiedNormals(random, gradientDraws, size);
  const { values, slopes } = lossesAt(descent, adam, normals, turn);
  const expected = mean(values);
  // A control variate ignores a shift, and float32 keeps differences better near 0.
  const losses = Float32Array.from(slopes ?? values.map((value) => (controlVariate ? value - expected : value)));
  const stepSize = Float32Array.of(adamStepSize(update, oneCycle(descent.learningRate, steps)(update)));
  const { penalty, ...next } = await program.run({ ...adam, normals: Float32Array.from(normals), losses, stepSize });
  if (!Number.isFinite(penalty[0] + mean(next['mean/squareSum']) + mean(next['logStd/squareSum'])))
    throw overflow(update);
  Object.assign(state, next);
  objectives[update] = expected + penalty[0];

  const span = Math.floor(steps / 5);
  const average = [later, earlier][Math.floor((steps - 1 - update) / span)];
  average?.set([...next.mean, ...next.logStd].map((value, index) => average[index] + value / span));
}

/** At each draw: the loss of all rows as the batch estimates it, and for `reparam` its gradient along the axes. */
function lossesAt(
  descent: Descent,
  { mean, logStd }: Adam,
  normals: Float64Array,
  { rows, random }: Turn,
): { values: Float64Array; slopes?: Float64Array } {
  const { model, axes, loss, klWeight } = descent;
  const size = mean.length;
  const lossAt = model.lossOn(rows, loss, outOf(axes, Float64Array.from(mean)), random);
  const share = model.rows / rows.length;
  const slopes = descent.estimator === 'reparam' ? new Float64Array(normals.length) : undefined;
  const [ofLoss, ofPrior] = [slopes && new Float64Array(size), new Float64Array(size)];
  const values = new Float64Array(descent.gradientDraws).map((_, draw) => {
    const position = outOf(
      axes,
      rowOf(normals, size, draw).map((normal, axis) => mean[axis] + Math.exp(logStd[axis]) * normal),
    );
    const logPrior = axes.prior ? 0 : model.prior.logDensity(position, ofPrior);
    const value = share * lossAt(position, ofLoss) - klWeight * logPrior;
    if (!Number.isFinite(value)) throw undefinedLoss(model.explain?.(position));
    if (!ofLoss) return value;
    const slope = ofLoss.map((entry, axis) => share * entry - klWeight * ofPrior[axis]);
    slopes?.set(
      isDiagonal(axes) ? slope.map((entry, axis) => entry * axes.factor[axis]) : multiplyTransposed(axes.factor, slope),
      draw * size,
    );
    return value;
  });
  return { values, slopes };
}

function undefinedLoss(reason: string | undefined): CredenceError {
  const remedy = reason
    ? `${reason} Declare each parameter with bounds inside which every row is possible.`
    : 'Look for extreme values in the data, and check that the rows or the prior determine every parameter.';
  return new CredenceError('diverged', `The loss is not finite at a draw from the posterior. ${remedy}`);
}

function overflow(update: number): CredenceError {
  return new CredenceError(
    'diverged',
    `The objective overflowed at step ${update + 1}. Look for extreme values in the data, bring the prior nearer to the rows, or choose the divergence "renyi".`,
  );
}

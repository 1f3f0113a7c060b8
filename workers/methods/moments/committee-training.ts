/** Climbs the evidence bound of several committees at once: by gradients in the weights, and exactly in the precisions. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { oneCycle } from '../../particles/adam.ts';
import type { MethodContext } from '../contract.ts';
import { type Named, runLoop, type Turn, type Workload } from '../variational/loop.ts';
import { adamStep, adamStepSize, withAdamSums } from '../variational/minimise.ts';
import { outputMoments, partSizes } from './erf-network.ts';
import { informationBound, type Smoothed } from './information.ts';
import { meanOf, NOISE_HYPERPRIOR, type Squares, updatePrecision, WEIGHT_HYPERPRIOR } from './precisions.ts';

export interface CommitteePlan extends Workload {
  restarts: number;
  components: number;
  units: number;
  weightCount: number;
  rows: number;
  learningRate: number;
  /** Both are for the scaled target. */
  noise: { floor: number; fixed?: number };
}

const PARAMETERS = ['mean', 'logVariance', 'offset', 'logWidening'] as const;
const FIRST = { spread: 0.7, variance: 1e-3, widening: 25, weightPrecision: 0.1, noisePrecision: 50 };
/**
 * For this share of the updates the components train apart, under a weak prior and little noise. Precisions that are
 * learnt from the start can explain the target as noise before any unit has learnt it.
 */
const OPENING = 0.3;

/** Each is [restarts]. `errors` sums the batches' estimates of the noise's energy, and `batches` counts them. */
type Precisions<Values> = Named<'weightPrecision' | 'noisePrecision' | 'errors' | 'batches', Values>;

export async function trainCommittees(plan: CommitteePlan, context: MethodContext): Promise<Smoothed<Float32Array>> {
  const { restarts, components, weightCount, updates } = plan;
  const learningRate = oneCycle(plan.learningRate, updates);
  const { state } = await runLoop(
    plan,
    {
      start: (random) => ({ ...withAdamSums(startComponents(plan, random)), ...startPrecisions(plan) }),
      schedule: (update) => ({
        stepSize: adamStepSize(update, learningRate(update)),
        coupling: Number(update >= OPENING * updates),
      }),
      update(state, turn) {
        const loss = (...[mean, logVariance, offset, logWidening, noisePrecision]: Tensor[]): Tensor => {
          const shaped = (values: Tensor): Tensor => tf.reshape(values, [restarts, components, weightCount]);
          const mixtures = { mean, logVariance, offset, logWidening };
          for (const name of PARAMETERS) mixtures[name] = shaped(mixtures[name]);
          return freeEnergy(plan, mixtures, { ...state, noisePrecision }, turn);
        };
        const points = [...PARAMETERS.map((name) => state[name]), state.noisePrecision];
        const { value, gradients } = valueAndGradients(loss, points);
        const moved = PARAMETERS.map((name, index) => adamStep(state, name, gradients[index], turn.scheduled.stepSize));
        // The free energy is linear in the noise's precision, and its slope there is the noise's energy.
        const errors = tf.add(state.errors, gradients[PARAMETERS.length]);
        return {
          state: Object.assign({ errors, batches: tf.add(state.batches, 1) }, ...moved),
          loss: tf.div(tf.sub(tf.mean(value), tf.mul(tf.mean(tf.log(state.noisePrecision)), plan.rows / 2)), plan.rows),
        };
      },
      afterStep: (state, done) => updatePrecisions(plan, state, done < OPENING * updates),
    },
    context,
  );
  return state;
}

function startComponents(plan: CommitteePlan, random: Random): Smoothed<Float32Array> {
  const { restarts, components, weightCount, units, batches } = plan;
  const length = restarts * components * weightCount;
  const fanIns = [batches.width, 1, units, 1];
  const stds = partSizes(batches.width, units).flatMap((size, part) =>
    new Array<number>(size).fill(FIRST.spread / Math.sqrt(fanIns[part])),
  );
  return {
    mean: random.normals(length).map((normal, cell) => normal * stds[cell % weightCount]),
    logVariance: new Float32Array(length).fill(Math.log(FIRST.variance)),
    offset: new Float32Array(length),
    logWidening: new Float32Array(length).fill(Math.log(FIRST.widening)),
  };
}

function startPrecisions({ restarts, noise }: CommitteePlan): Precisions<Float32Array> {
  return {
    weightPrecision: new Float32Array(restarts).fill(FIRST.weightPrecision),
    noisePrecision: new Float32Array(restarts).fill(noise.fixed ? noise.fixed ** -2 : FIRST.noisePrecision),
    errors: new Float32Array(restarts),
    batches: new Float32Array(restarts),
  };
}

/** [1, restarts]: the negated bound, without the terms that the components do not change. */
function freeEnergy(
  plan: CommitteePlan,
  mixtures: Smoothed<Tensor>,
  precisions: Precisions<Tensor>,
  turn: Turn,
): Tensor {
  const { restarts, components, weightCount, units, rows, batches } = plan;
  const halfTotal = (values: Tensor): Tensor => tf.div(tf.sum(tf.reshape(values, [restarts, -1]), 1), 2 * components);
  const mean = tf.reshape(mixtures.mean, [-1, weightCount]);
  const variance = tf.exp(tf.reshape(mixtures.logVariance, [-1, weightCount]));
  const output = outputMoments({ mean, variance }, turn.batch.inputs, units);
  const squaredErrors = tf.square(tf.sub(output.mean, tf.reshape(turn.batch.observed, [1, -1])));
  const ofNoise = tf.mul(halfTotal(tf.add(squaredErrors, output.variance)), rows / batches.size);
  const ofWeights = halfTotal(tf.add(tf.square(mean), variance));
  const energy = tf.add(tf.mul(precisions.noisePrecision, ofNoise), tf.mul(precisions.weightPrecision, ofWeights));
  const apart = tf.sub(energy, halfTotal(mixtures.logVariance));
  return components === 1 ? apart : tf.sub(apart, tf.mul(informationBound(mixtures), turn.scheduled.coupling));
}

function updatePrecisions(
  plan: CommitteePlan,
  state: Smoothed<Float32Array> & Precisions<Float32Array>,
  isOpening: boolean,
): void {
  const { weightPrecision, noisePrecision, errors, batches } = state;
  for (let restart = 0; restart < plan.restarts; restart++) {
    const squares = { count: plan.rows, energy: errors[restart] / batches[restart] };
    const learnt = meanOf(updatePrecision(NOISE_HYPERPRIOR, squares, plan.noise.floor));
    if (!plan.noise.fixed) noisePrecision[restart] = isOpening ? Math.max(learnt, FIRST.noisePrecision) : learnt;
    if (!isOpening)
      weightPrecision[restart] = meanOf(
        updatePrecision(WEIGHT_HYPERPRIOR, weightSquares(plan, ofRestart(plan, state, restart))),
      );
  }
  errors.fill(0);
  batches.fill(0);
}

export function ofRestart(
  { components, weightCount }: CommitteePlan,
  all: Smoothed<Float32Array>,
  restart: number,
): Smoothed<Float32Array> {
  const length = components * weightCount;
  const [mean, logVariance, offset, logWidening] = PARAMETERS.map((name) =>
    all[name].slice(restart * length, (restart + 1) * length),
  );
  return { mean, logVariance, offset, logWidening };
}

export function weightSquares(
  { components, weightCount }: CommitteePlan,
  { mean, logVariance }: Smoothed<Float32Array>,
): Squares {
  const total = mean.reduce((sum, value, cell) => sum + value * value + Math.exp(logVariance[cell]), 0);
  return { count: weightCount, energy: total / (2 * components) };
}

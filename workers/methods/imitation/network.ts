/** A policy as a ReLU network with a softmax. It is trained in a compiled program, and acts in plain loops. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logSoftmax } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { takeRows } from '../../numeric/rows.ts';
import type { Driver } from '../contract.ts';
import { softmax } from '../cross-fitting/answers.ts';
import { descend, startLearner } from '../implicit/learner.ts';
import { type PerceptronShape, perceptron } from '../implicit/perceptron.ts';
import { type Compile, operationsOf, runRounds } from '../implicit/rounds.ts';
import { balanceLoss, conditionalDensities, type Ends, squaredDistances } from './balance.ts';
import type { Imitator, Training } from './contract.ts';
import { type Demonstrations, tuplesOf } from './demonstrations.ts';

export interface NetworkSettings extends PerceptronShape {
  /** Of a state, which may be fewer than the inputs that code it. */
  dimensions: number;
  batchSize: number;
}

export interface DenseLayer {
  /** [inputs, units] */
  weights: Float32Array;
  biases: Float32Array;
}

type Updated = Promise<Record<'learner' | 'loss', Float32Array>>;

const LEARNING_RATE = 0.01;
const MOMENTUM = 0.9;

export function networkImitator(settings: NetworkSettings, compile: Compile): Imitator {
  const { inputs: width, outputs, dimensions } = settings;
  const network = perceptron({ ...settings, activation: tf.relu });
  const logPolicy = (weights: Tensor, states: Tensor): Tensor => logSoftmax(network.apply(weights, states), 1);
  const indicators = (actions: Tensor): Tensor => tf.cast(tf.oneHot(tf.cast(actions, 'int32'), outputs), 'float32');
  const endsOf = (distances: Tensor, actions: Tensor): Ends => ({
    distances: tf.reshape(distances, [actions.size, actions.size]),
    chosen: indicators(actions),
  });

  const cloningStep = compile(({ learner, states, actions, rate }) => {
    const crossEntropy = (weights: Tensor): Tensor =>
      tf.div(tf.sum(tf.mul(logPolicy(weights, states), indicators(actions))), -actions.size);
    return descend(learner, crossEntropy, rate, MOMENTUM);
  });
  const balancingStep = compile(
    ({ learner, distances, actions, nextStates, nextDistances, nextActions, bandwidth, entropyWeight, rate }) => {
      const end = endsOf(nextDistances, nextActions);
      const densities = conditionalDensities(endsOf(distances, actions), end, bandwidth, dimensions);
      const lossAt = (weights: Tensor): Tensor =>
        balanceLoss(densities, logPolicy(weights, nextStates), end.chosen, entropyWeight);
      return descend(learner, lossAt, rate, MOMENTUM);
    },
  );

  function update(learner: Float32Array, shown: Demonstrations, rows: Int32Array, training: Training): Updated {
    const { balance, learningRate: rate = LEARNING_RATE } = training;
    const read = (offset: number): Float32Array[] => [
      takeRows(shown.inputs.subarray(offset * width), width, rows),
      new Float32Array(takeRows(shown.actions.subarray(offset), 1, rows)),
    ];
    const [states, actions] = read(0);
    if (!balance) return cloningStep({ learner, states, actions, rate });
    const [nextStates, nextActions] = read(1);
    const [distances, nextDistances] = [states, nextStates].map((inputs) => squaredDistances(inputs, width));
    return balancingStep({ learner, distances, actions, nextStates, nextDistances, nextActions, ...balance, rate });
  }

  async function fit(shown: Demonstrations, training: Training, driver: Driver): Promise<Float32Array> {
    const examples = training.balance ? tuplesOf(shown) : Int32Array.from(shown.actions.keys());
    if (examples.length === 0) return new Float32Array(network.size);
    const batchSize = Math.min(settings.batchSize, examples.length);
    const kernelOperations = training.balance ? batchSize ** 2 * (3 * width + 0.2 * batchSize) : 0;
    const { learner } = await runRounds(driver, {
      rounds: training.steps,
      operations: operationsOf(network, batchSize) + kernelOperations,
      init: (random) => ({ learner: startLearner(network.start(random)) }),
      async round(state, _round, random) {
        const { learner, loss } = await update(state.learner, shown, drawBatch(examples, batchSize, random), training);
        state.learner = learner;
        return { loss: loss[0] };
      },
    });
    return learner.slice(0, network.size);
  }

  return { size: network.size, fit, probabilities: (weights, input) => forward(layersOf(settings, weights), input) };
}

/** Views of the weights, in the order of `perceptron`. */
export function layersOf({ inputs, hidden, outputs }: PerceptronShape, all: Float32Array): DenseLayer[] {
  let end = 0;
  const take = (count: number): Float32Array => {
    end += count;
    return all.subarray(end - count, end);
  };
  return [...hidden, outputs].map((units, layer) => ({
    weights: take((hidden[layer - 1] ?? inputs) * units),
    biases: take(units),
  }));
}

function forward(layers: DenseLayer[], input: Float32Array): Float64Array {
  let values = new Float64Array(input);
  for (const [depth, { weights, biases }] of layers.entries()) {
    const sums = new Float64Array(biases);
    for (let from = 0; from < values.length; from++) {
      const value = values[from];
      if (depth > 0 && value <= 0) continue;
      for (let unit = 0; unit < sums.length; unit++) sums[unit] += value * weights[from * sums.length + unit];
    }
    values = sums;
  }
  return softmax(values);
}

/** Without replacement, by Floyd's algorithm, whose cost does not grow with the log. */
function drawBatch(examples: Int32Array, size: number, random: Random): Int32Array {
  const places = new Set<number>();
  for (let last = examples.length - size; last < examples.length; last++) {
    const place = random.integer(last + 1);
    places.add(places.has(place) ? last : place);
  }
  return takeRows(examples, 1, [...places]);
}
